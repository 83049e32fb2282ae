"""index.html: the whole report as one page that needs no network."""
