/** @file
 * Makes `Real` a `float`, and gives the functions of a cycle names of their own for that. A file
 * includes this before all else. */
#ifndef CYCLE_SINGLE_NAMES_H
#define CYCLE_SINGLE_NAMES_H

#define SINGLE_PRECISION

// NOLINTBEGIN(readability-identifier-naming): they stand for functions.
#define sparse_is_valid single_sparse_is_valid
#define sparse_multiply single_sparse_multiply
#define sparse_multiply_add single_sparse_multiply_add
#define halo_add single_halo_add
#define halo_add_changes single_halo_add_changes
#define halo_add_cross_terms single_halo_add_cross_terms
#define halo_split single_halo_split
#define halo_total single_halo_total
#define kkt_add_shared single_kkt_add_shared
#define kkt_apply single_kkt_apply
#define kkt_apply_adjoint single_kkt_apply_adjoint
#define kkt_clear_fixed single_kkt_clear_fixed
#define kkt_residual single_kkt_residual
#define run_apply_at_nodes single_run_apply_at_nodes
#define run_apply_at_vertices single_run_apply_at_vertices
#define relax_bundle single_relax_bundle
#define line_solve single_line_solve
#define project_line single_project_line
#define sweep single_sweep
#define seam_prepare single_seam_prepare
#define seam_step single_seam_step
#define seam_agree single_seam_agree
#define seam_show single_seam_show
#define seam_relax_nodes single_seam_relax_nodes
#define seam_project_vertices single_seam_project_vertices
#define seam_merge_pushes single_seam_merge_pushes
#define patches_solve single_patches_solve
#define projection_step single_projection_step
#define transfer_embed single_transfer_embed
#define transfer_restrict single_transfer_restrict
#define multigrid_cycle single_multigrid_cycle
#define multigrid_start single_multigrid_start
// NOLINTEND(readability-identifier-naming)

// Beta and the damping stay doubles in a level, and are rounded where they are passed.
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wfloat-conversion"

#endif
