"""The site and its command line. Nothing in this package is a public Python interface."""
