# The samples are generated when the program is built; samples.ini describes them to the window.
generated_samples = \
	data/samples/airfoil.mtx \
	data/samples/communities.mtx \
	data/samples/tree.mtx
samples = $(generated_samples) data/samples/samples.ini

$(generated_samples): data/samples/generate.py
	$(AM_V_GEN)$(MKDIR_P) $(@D) && $(PYTHON) $(srcdir)/data/samples/generate.py $@

samplesdir = $(pkgdatadir)/samples
nodist_samples_DATA = $(generated_samples)
CLEANFILES += $(generated_samples)
