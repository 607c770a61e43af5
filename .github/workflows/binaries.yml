name: Binaries

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, cli: dist/Binomscope/binomscope-cli.exe }
          # Apple silicon.
          - { os: macos-latest, cli: dist/Binomscope.app/Contents/MacOS/binomscope-cli }
          # On Debian 12, as in CI. Built on the runner itself, the program would need its newer glibc.
          - { os: ubuntu-24.04, container: "python:3.11-bookworm", cli: dist/Binomscope/binomscope-cli }
    runs-on: ${{ matrix.os }}
    container: ${{ matrix.container }}
    timeout-minutes: 45
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        if: runner.os != 'Linux'
        with:
          python-version: "3.14"
          # The runner's own copy may lack the latest security fixes.
          check-latest: true
      - name: Install the libraries that the Linux build carries
        if: runner.os == 'Linux'
        run: python gui/binomscope_gui/shell/system_libraries.py --install-line | sed 's/sudo //g' | bash
      - name: Install Inno Setup
        if: runner.os == 'Windows'
        run: choco upgrade innosetup --yes --no-progress
      - name: Build
        run: python packaging/build.py
      - name: Run the self-check
        env:
          CLI: ${{ matrix.cli }}
        run: '"$CLI" verify --output "dist/verification-$RUNNER_OS.txt"'
      - name: Run the installer, and the self-check of what it installed
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $target = Join-Path $env:RUNNER_TEMP 'Installed'
          $setup = (Get-Item dist/*-setup.exe).FullName
          Start-Process $setup -Wait -ArgumentList '/VERYSILENT', '/SUPPRESSMSGBOXES', '/CURRENTUSER', "/DIR=$target"
          & (Join-Path $target 'binomscope-cli.exe') verify --output dist/verification-installed.txt
          exit $LASTEXITCODE
      - uses: actions/upload-artifact@v7
        with:
          name: binomscope-${{ runner.os }}
          if-no-files-found: error
          path: |
            dist/Binomscope-*
            dist/*.deb*
            dist/verification-*.txt
