#!/usr/bin/env python
import sys

from dam_portfolio.cli import main

if __name__ == "__main__":
    sys.exit(main())
