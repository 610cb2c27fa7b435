"""An invented jurisdiction to try the site on."""
