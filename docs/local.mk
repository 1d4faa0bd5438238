.PHONY: gallery
gallery: graphspread-cli $(samples)
	$(srcdir)/build-aux/gallery .
