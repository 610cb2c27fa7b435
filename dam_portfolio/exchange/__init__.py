"""Reading users' files and writing results. Needs neither Django nor a database."""
