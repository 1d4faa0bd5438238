# Most samples are generated when the program is built; samples.ini describes all to the window.
generated_samples = \
	data/samples/airfoil.mtx \
	data/samples/binary-tree.gv \
	data/samples/communities.mtx \
	data/samples/dependencies.gv \
	data/samples/mesh-with-holes.gv \
	data/samples/mesh-with-shortcuts.gv \
	data/samples/packages.csv \
	data/samples/snake.gv \
	data/samples/tree.mtx
written_samples = \
	data/samples/bread.gv \
	data/samples/shop.gv
samples = $(generated_samples) $(written_samples) data/samples/samples.ini

$(generated_samples): data/samples/generate.py
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(PYTHON) $(srcdir)/data/samples/generate.py $@

samplesdir = $(pkgdatadir)/samples
nodist_samples_DATA = $(generated_samples)
dist_samples_DATA = $(written_samples)
CLEANFILES += $(generated_samples)
