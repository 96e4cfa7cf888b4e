#include "output/pvtu.h"

#include "output/vtu.h"
#include "text/text.h"
#include <string.h>

/** The files of one process. */
typedef struct {
  const char *stem; /**< The path without its extension. */
  const char *index, *piece;
} Names;

static bool is_one_file(const Team *team, const char *path) {
  return team_size(team) == 1 && !output_has_extension(path, ".pvtu");
}

static const char *file_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

static bool fits_in_xml(const char *text) {
  while ((unsigned char)*text >= ' ' && text_character_length(text) > 0)
    text += text_character_length(text);
  return *text == '\0';
}

static bool check_name(const char *path, Error *error) {
  if (!output_has_extension(path, ".pvtu") && !output_has_extension(path, ".vtu"))
    return error_set(error, STOKESMG_BAD_INPUT,
                     "cannot write '%.800s': the name must end in .vtu or .pvtu", path);
  return fits_in_xml(file_name(path)) ||
         error_set(error, STOKESMG_BAD_INPUT,
                   "cannot write '%.800s': a .pvtu file can list only names in UTF-8 with no "
                   "control characters",
                   path);
}

static bool choose_names(Pool *pool, const Team *team, const char *path, Names *names) {
  if (!check_name(path, pool->error))
    return false;
  names->stem = text_format(pool, "%.*s", (int)(strrchr(path, '.') - path), path);
  if (!names->stem)
    return false;
  names->index =
      output_has_extension(path, ".pvtu") ? path : text_format(pool, "%s.pvtu", names->stem);
  names->piece = text_format(pool, "%s_%d.vtu", names->stem, team_rank(team));
  return names->piece != NULL;
}

bool pvtu_check_path(const Team *team, const char *path, WarningSink warnings, Error *error) {
  if (is_one_file(team, path))
    return vtu_check_path(path, error);
  Pool pool = {.error = error};
  Names names = {0};
  const bool writable = choose_names(&pool, team, path, &names) &&
                        (team_rank(team) > 0 || output_check(names.index, error)) &&
                        output_check(names.piece, error);
  if (writable && names.index != path)
    warning_send(warnings, "each of the %d ranks writes a piece, so the output is '%.300s'",
                 team_size(team), names.index);
  pool_free(&pool);
  return writable;
}

static void print_attribute(OutputFile *file, const char *text) {
  for (; *text; text++)
    if (strchr("&<>\"", *text))
      output_print(file, "&#%d;", *text);
    else
      output_write(file, text, 1);
}

static bool write_index(OutputFile *file, const Solution *solution, const Names *names,
                        int pieces) {
  vtu_begin_index(file, solution);
  for (int piece = 0; piece < pieces; piece++) {
    output_print(file, "<Piece Source=\"");
    print_attribute(file, file_name(names->stem));
    output_print(file, "_%d.vtu\"/>\n", piece);
  }
  return output_print(file, "</PUnstructuredGrid>\n</VTKFile>\n");
}

static bool write_files(Pool *pool, Team *team, const Solution *solution, const Names *names) {
  OutputFile *piece = output_open(pool, names->piece);
  if (!piece || !vtu_write_grid(piece, solution) || !output_flush(piece))
    return false;
  if (team_rank(team) > 0)
    return team_agree(team, pool->error) && output_commit(piece);
  OutputFile *index = output_open(pool, names->index);
  return index && write_index(index, solution, names, team_size(team)) && output_flush(index) &&
         team_agree(team, pool->error) && output_commit(piece) && output_commit(index);
}

bool pvtu_write(Team *team, const Solution *solution, const char *path, Error *error) {
  if (is_one_file(team, path))
    return vtu_write(solution, path, error);
  Pool pool = {.error = error};
  Names names = {0};
  const bool written =
      choose_names(&pool, team, path, &names) && write_files(&pool, team, solution, &names);
  pool_free(&pool);
  return written;
}
