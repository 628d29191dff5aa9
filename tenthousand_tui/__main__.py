from tenthousand_tui.cli.main import main

main()
