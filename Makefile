# Everything is written under $(BUILD). `make help` lists the targets.
VERSION := 0.3.0
SOVERSION := 0

BUILD ?= build
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
COMPLETIONDIR ?= $(PREFIX)/share/bash-completion/completions
CFLAGS ?= -O2 -g

ifneq ($(filter -ffast-math -Ofast -ffinite-math-only -funsafe-math-optimizations,$(CFLAGS) $(CPPFLAGS) $(LDFLAGS)),)
$(error the proofs and guards need IEEE arithmetic; remove the fast-math flag)
endif

PACKAGES := glib-2.0 jansson mpfr gmp freetype2 expat
system_includes = $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(1) 2>/dev/null))
WARNINGS := -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wcast-qual -Wformat=2 -Wundef -Wvla \
	-Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wdouble-promotion -Wnull-dereference
PREPROCESS := -Isrc -Isrc/solver -iquote src/base -iquote src/api -D_XOPEN_SOURCE=700 -DVZ_VERSION='"$(VERSION)"' \
	$(call system_includes,$(PACKAGES))
# Without contraction a solver gives the same bits with and without fused multiply-add.
COMPILE = $(CC) -std=c11 $(WARNINGS) $(PREPROCESS) $(CPPFLAGS) $(CFLAGS) -ffp-contract=off \
	-fno-math-errno -fno-trapping-math -fopenmp-simd -fPIC -fvisibility=hidden \
	-fno-semantic-interposition -fno-plt -pthread -MMD -MP
LIBS := -lldl -lcamd -lsuitesparseconfig -lmpfi $(shell pkg-config --libs $(PACKAGES) 2>/dev/null) -lm -pthread

SOLVER_SOURCES := $(sort $(wildcard src/solver/*.c))
CLI_SOURCES := $(sort $(wildcard src/cli/*.c))
# One unit, so that the solvers are inlined into each other and into the loops over arrays.
UNIT_SOURCES := $(SOLVER_SOURCES) src/array/array.c
SOLVER_OBJECTS := $(BUILD)/solvers.o $(BUILD)/obj/src/array/threads.o
LIBRARY_SOURCES := $(filter-out $(CLI_SOURCES) src/solver/% src/array/%,$(sort $(wildcard src/*/*.c src/*/*/*.c)))
RESOURCES := $(sort $(wildcard reports/*.tex reports/*/*)) proofs/record.json docs/proofs.md \
	$(wildcard specs/*.json)
PROVED_FILES := $(sort $(wildcard src/solver/*.[ch] src/job/scan.[ch] specs/*.acsl specs/*.json))
SOLVER_HASH = $(firstword $(shell sha256sum $(PROVED_FILES) | sha256sum))
HEADERS := $(shell grep -l 'define VIZURA_' src/*/*.h)
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
LIBRARIES := $(foreach name,vizura vizura-solver,$(BUILD)/lib$(name).a $(BUILD)/lib$(name).so)

.DELETE_ON_ERROR:
.PHONY: all help example picture clean install uninstall dist deb

all: $(BUILD)/vizura $(LIBRARIES) ## the command and the libraries

help: ## this list
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(filter-out %.d,$(MAKEFILE_LIST)) | expand -t 12

$(BUILD)/obj/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

$(BUILD)/embedded.c: src/base/embed.sh $(RESOURCES) $(PROVED_FILES) $(sort $(dir $(filter reports/%,$(RESOURCES)) $(PROVED_FILES)))
	@mkdir -p $(@D)
	sh $< $(SOLVER_HASH) $(RESOURCES) >$@

$(BUILD)/solvers.c: src/solver Makefile
	@mkdir -p $(@D)
	printf '#include "%s"\n' $(UNIT_SOURCES:src/%=%) >$@

$(BUILD)/embedded.o $(BUILD)/solvers.o: %.o: %.c
	$(COMPILE) -c $< -o $@

$(BUILD)/libvizura-solver.a $(BUILD)/libvizura-solver.so: $(SOLVER_OBJECTS)
$(BUILD)/libvizura.a $(BUILD)/libvizura.so: $(call objects,$(LIBRARY_SOURCES)) $(SOLVER_OBJECTS) $(BUILD)/embedded.o
$(BUILD)/libvizura-solver.so: LIBS := -lm -pthread

# Appended, not replaced: objects of different folders share names.
$(BUILD)/%.a:
	rm -f $@
	$(AR) qcsD $@ $^

$(BUILD)/%.so:
	$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(@F).$(SOVERSION) $^ $(LIBS) -o $@

$(BUILD)/vizura: $(call objects,$(CLI_SOURCES)) $(BUILD)/libvizura.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

example: $(BUILD)/vizura ## the PDF protocol of an example job
	$< run reports/examples/arc.vz -o $(BUILD)/arc.pdf
	@echo "The protocol is $(BUILD)/arc.pdf"

picture: example ## the README's picture, to be copied to docs/
	pdftoppm -png -gray -r 80 -singlefile $(BUILD)/arc.pdf $(BUILD)/protocol

# Fills in a template of src/ or docs/.
configure = sed -e 's|@VERSION@|$(VERSION)|' -e 's|@PREFIX@|$(PREFIX)|' -e 's|@LIBDIR@|$(LIBDIR)|' \
	-e 's|@INCLUDEDIR@|$(INCLUDEDIR)|' $(1) | install -D -m 644 /dev/stdin "$(DESTDIR)$(2)"

install: all ## install under PREFIX, staged in DESTDIR
	install -D -m 755 -t "$(DESTDIR)$(BINDIR)" $(BUILD)/vizura
	install -D -m 644 -t "$(DESTDIR)$(INCLUDEDIR)/vizura" $(HEADERS)
	install -D -m 644 -t "$(DESTDIR)$(LIBDIR)" $(filter %.a,$(LIBRARIES))
	set -e; for name in libvizura libvizura-solver; do \
		install -m 644 $(BUILD)/$$name.so "$(DESTDIR)$(LIBDIR)/$$name.so.$(VERSION)"; \
		ln -sf $$name.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$$name.so.$(SOVERSION)"; \
		ln -sf $$name.so.$(SOVERSION) "$(DESTDIR)$(LIBDIR)/$$name.so"; \
	done
	$(call configure,src/api/vizura.pc.in,$(LIBDIR)/pkgconfig/vizura.pc)
	$(call configure,src/solver/vizura-solver.pc.in,$(LIBDIR)/pkgconfig/vizura-solver.pc)
	$(call configure,docs/vizura.1.in,$(MANDIR)/man1/vizura.1)
	install -D -m 644 src/cli/vizura.bash "$(DESTDIR)$(COMPLETIONDIR)/vizura"
	$(if $(DESTDIR),,[ "$$(id -u)" != 0 ] || ldconfig || true)

uninstall: ## remove what install put there
	rm -f "$(DESTDIR)$(BINDIR)/vizura" "$(DESTDIR)$(MANDIR)/man1/vizura.1" "$(DESTDIR)$(COMPLETIONDIR)/vizura"
	rm -f $(foreach header,$(notdir $(HEADERS)),"$(DESTDIR)$(INCLUDEDIR)/vizura/$(header)")
	rm -f $(foreach name,vizura vizura-solver,"$(DESTDIR)$(LIBDIR)/pkgconfig/$(name).pc" \
		$(foreach end,a so so.$(SOVERSION) so.$(VERSION),"$(DESTDIR)$(LIBDIR)/lib$(name).$(end)"))
	rmdir "$(DESTDIR)$(INCLUDEDIR)/vizura" 2>/dev/null || true

dist: ## the source tarball; needs no git
	@mkdir -p $(BUILD)
	tar --sort=name --mtime=@0 --owner=0 --group=0 --numeric-owner --exclude=__pycache__ \
		--transform 's,^,vizura-$(VERSION)/,' -czf $(BUILD)/vizura-$(VERSION).tar.gz \
		Makefile README.md .ci .clang-format .clang-tidy .debian .gitattributes .gitignore \
		docs proofs reports specs src tests

deb: dist ## the Debian packages, in deb/
	.debian/make-packages $(BUILD)/vizura-$(VERSION).tar.gz $(VERSION) $(BUILD)/deb

clean: ## remove all that was built
	rm -rf $(BUILD)

include proofs/proofs.mk tests/tests.mk
-include $(wildcard $(BUILD)/*.d $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d $(BUILD)/obj/*/*/*/*.d)
