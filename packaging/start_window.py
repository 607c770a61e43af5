import sys

from binomscope_gui.shell.launch import main

sys.exit(main())
