# Loading thirty shared libraries takes longer than a small solve, so the tool takes in those that
# have archives. If that link fails, or with SHARED_TOOL=1, it is linked like everything else.
TOOL_ARCHIVES := inih lapacke umfpack cholmod amd camd colamd ccolamd suitesparseconfig openblas \
  gfortran quadmath cairo pixman-1 fontconfig expat freetype png16 brotlidec brotlicommon z
TOOL_LINK = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o %.a,$^) -Wl,--as-needed
ifneq ($(SHARED_TOOL),1)
build/stokesmg: private LINK = $(TOOL_LINK) -Wl,-Bstatic $(addprefix -l,$(TOOL_ARCHIVES)) \
  -Wl,-Bdynamic -l:libmetis.so.5 $(PROJECT_LIBS) $(LDLIBS) 2>/dev/null || \
  $(TOOL_LINK) $(PROJECT_LIBS) $(LDLIBS)
endif
