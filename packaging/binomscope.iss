; The Windows installer, for Inno Setup 6. pack.py supplies Version, Folder and Icon.

[Setup]
AppId=Binomscope
AppName=Binomscope
AppVersion={#Version}
VersionInfoVersion={#Version}
DefaultDirName={code:ProgramsFolder}\Binomscope
DisableProgramGroupPage=yes
; Many users have no administrator rights; the others are offered an install for everyone.
PrivilegesRequired=lowest
PrivilegesRequiredOverridesAllowed=dialog
; Windows 10 1809, the oldest that Qt runs on.
MinVersion=10.0.17763
ArchitecturesAllowed=x64compatible
ArchitecturesInstallIn64BitMode=x64compatible
ChangesAssociations=yes
SetupIconFile={#Icon}
UninstallDisplayIcon={app}\binomscope.exe
SolidCompression=yes
WizardStyle=modern

[InstallDelete]
; An upgrade must not mix two versions' libraries.
Type: filesandordirs; Name: "{app}\_internal"

[Files]
Source: "{#Folder}\*"; DestDir: "{app}"; Flags: ignoreversion recursesubdirs

[Icons]
Name: "{autoprograms}\Binomscope"; Filename: "{app}\binomscope.exe"

[Registry]
Root: HKA; Subkey: "Software\Classes\.binomscope"; ValueType: string; ValueData: "Binomscope.Study"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\Binomscope.Study"; ValueType: string; ValueData: "Binomscope study"; Flags: uninsdeletekey
Root: HKA; Subkey: "Software\Classes\Binomscope.Study\shell\open\command"; ValueType: string; ValueData: """{app}\binomscope.exe"" ""%1"""

[Run]
Filename: "{app}\binomscope.exe"; Description: "Start Binomscope"; Flags: nowait postinstall skipifsilent

[Code]
// What the constant autopf means, spelled out because Wine cannot expand it for one user.
function ProgramsFolder(Param: String): String;
begin
  if IsAdminInstallMode then
    Result := ExpandConstant('{commonpf}')
  else
    Result := ExpandConstant('{localappdata}\Programs');
end;
