# `make MPI=1` builds into build/mpi, with this folder in the place of the files that stand for it
# on one process.
MPI_FILES := $(wildcard src/mpi/*.[ch] src/mpi/*/*.c) src/stokesmg_mpi.h
MPI_PACKAGES := libopenmpi-dev openmpi-bin

ifeq ($(MPI),1)
BUILD := build/mpi
SOURCES := $(filter-out src/linalg/halo.c src/smoother/parts/seam.c src/cycle/single/alone.c \
  src/solver/alone.c src/cli/launch.c,$(SOURCES))
LIBRARIES += ompi-c
PUBLIC_HEADERS += src/stokesmg_mpi.h
PACKAGES_all += $(MPI_PACKAGES)
else
SOURCES := $(filter-out src/mpi/%,$(SOURCES))
FORMAT_ONLY += $(MPI_FILES)
endif
