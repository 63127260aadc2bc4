"""What the bundle runs."""

from pairlens_workbench.main import main

main()
