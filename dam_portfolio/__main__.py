import sys

from dam_portfolio.cli import main

sys.exit(main())
