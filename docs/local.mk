.PHONY: gallery
gallery: graphspread-cli $(samples)
	$(srcdir)/build-aux/gallery .

EXTRA_DIST += \
	docs/architecture.md \
	docs/choosing.md \
	docs/circuits.md \
	docs/command-line.md \
	docs/developing.md \
	docs/diagrams/data-flow.gv \
	docs/dot.md \
	docs/formats.md \
	docs/images/comparison.png \
	docs/images/data-flow.png \
	docs/images/gallery-corrections.png \
	docs/images/gallery-labels.png \
	docs/images/gallery-layers.png \
	docs/images/gallery-layouts.png \
	docs/images/gallery-orderings.png \
	docs/images/inspector.png \
	docs/images/matrix.png \
	docs/images/overlay-arrows.png \
	docs/images/overlay-constraints.png \
	docs/images/overlay-density.png \
	docs/images/overlay-rays.png \
	docs/images/overlay-smoothed.png \
	docs/images/overlay-target.png \
	docs/images/overlay-warp.png \
	docs/images/window.png \
	docs/measures.md \
	docs/methods/auto.md \
	docs/methods/bundle.md \
	docs/methods/diffusion.md \
	docs/methods/force.md \
	docs/methods/layered.md \
	docs/methods/multigrid.md \
	docs/methods/ordering.md \
	docs/methods/overlap.md \
	docs/methods/placement.md \
	docs/methods/simplify.md \
	docs/methods/spectral.md \
	docs/methods/stress.md \
	docs/methods/transport.md \
	docs/performance.md \
	docs/pictures.md \
	docs/queries.md \
	docs/window.md
