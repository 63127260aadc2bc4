from pairlens_workbench.main import main

main()
