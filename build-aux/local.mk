EXTRA_DIST += \
	build-aux/build \
	build-aux/check-includes \
	build-aux/check-races \
	build-aux/demo \
	build-aux/extract-messages \
	build-aux/fuzz \
	build-aux/gallery \
	build-aux/install-packages \
	build-aux/lint \
	build-aux/make-deb \
	build-aux/screenshots.py \
	build-aux/test \
	build-aux/test-in \
	debian/changelog \
	debian/control \
	debian/copyright \
	debian/rules \
	debian/source/format
