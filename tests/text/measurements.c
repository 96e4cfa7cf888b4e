/** @file
 * Tables of measured velocities, in the forms in which programs and people save them. */
#include "text/measurements.h"
#include "support/scratch.h"
#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static Error error;
static Pool pool = {.error = &error};
static Measurements data;
static char warning[1024];

static void forget(void) {
  pool_free(&pool);
  error = (Error){0};
  warning[0] = '\0';
}

TestSuite(measurements, .fini = forget);

static void keep_warning(const char *message, void *context) {
  (void)context;
  (void)snprintf(warning, sizeof warning, "%s", message);
}

static bool parse_bytes(const char *bytes, size_t size, const char *columns) {
  forget();
  return measurements_parse(&pool, "t", bytes, size, columns, (WarningSink){keep_warning, NULL},
                            &data);
}

static bool parse(const char *text, const char *columns) {
  return parse_bytes(text, strlen(text), columns);
}

static bool is(Position p, double x, double y, double z) {
  return p.x[0] == x && p.x[1] == y && p.x[2] == z;
}

/** Every table of the next tests has these two valid rows. */
static void expect_usual(const char *text, Index rows, const char *unit) {
  cr_assert(data.dim == 2 && data.rows == rows && data.count == 2, "%dD, %d of %d rows in\n%s",
            data.dim, data.count, data.rows, text);
  cr_expect(is(data.position[0], 0.5, 1, 0) && is(data.velocity[0], -0.25, 3, 0), "%s", text);
  cr_expect(is(data.position[1], 2, 1.5, 0) && is(data.velocity[1], 4, 0.125, 0), "%s", text);
  cr_expect(is(data.low, 0.5, 1, 0) && is(data.high, 2, 1.5, 0));
  cr_expect_str_eq(data.position_column[0].unit, unit, "'%s' in\n%s", data.position_column[0].unit,
                   text);
}

typedef struct {
  Index rows;
  const char *unit, *text, *columns;
} Sample;

static void expect_samples(const Sample *sample) {
  for (; sample->text; sample++) {
    cr_assert(parse(sample->text, sample->columns), "%s in\n%s", error.message, sample->text);
    expect_usual(sample->text, sample->rows, sample->unit);
  }
}

#define SAMPLES(...) expect_samples((const Sample[]){__VA_ARGS__, {0}})
#define ROWS "0.5,1,-0.25,3\n2,1.5,4,0.125\n"
#define SPACED "0.5 1 -0.25 3\n2 1.5 4 0.125\n"

Test(measurements, openpiv) {
  SAMPLES({5, "",
           "# x\ty\tu\tv\tflags\tmask\n0\t0\tnan\tnan\t1\t0\n5.0e-01\t1\t-0.25\t3\t0.0e+00\t0\n"
           "1\t1\t9\t9\t1\t0\n2\t1.5\t4\t0.125\t0\t0\n3\t1\t0\t0\t0\t1\n",
           NULL},
          {2, "", "  0.5   1 -0.25 3  51.1\n 2 1.5 4 0.125 46.4\n", NULL});
  cr_expect(strstr(warning, "no header"));
}

Test(measurements, pivlab) {
  SAMPLES(
      {4, "m",
       "PIVlab, ASCII chart output - 01-Jan-2024\r\nFRAME: 1, filenames: A: a.tif & B: b.tif, "
       "conversion factor xy (px -> m): 0.5, conversion factor uv (px/frame -> m/s): 15\r\n"
       "x [m],y [m],u [m/s],v [m/s],Vector type [-]\r\n0,0,NaN,NaN,0\r\n0.5,1,-0.25,3,1\r\n"
       "1,1,7,7,2\r\n2,1.5,4,0.125,3\r\n",
       NULL},
      {3, "px",
       "x [px] y [px] u [px/frame] v [px/frame] Vector type [-] simple shear [1/frame]\n"
       "0.5 1 -0.25 3 1 0\n1 1 0 0 0 0\n2 1.5 4 0.125 1 NaN\n",
       NULL},
      {3, "m",
       "# PIVlab, TECPLOT output\n# x [m] y [m] u [m/s] v [m/s] isNaN?\nTITLE = \"frame: 1\"\n"
       "VARIABLES = \"x\", \"y\", \"u\", \"v\", \"isNaN\"\nZONE I=3, J=1, K=1, F=POINT, T=\"1\"\n"
       "0.5 1 -0.25 3 0\n1 1 0 0 1\n2 1.5 4 0.125 0\n",
       NULL});
}

Test(measurements, davis) {
  SAMPLES(
      {3, "mm",
       "#DaVis 8.1.6 2D-vector 32 3 1 \"position\" \"mm\" \"position\" \"mm\" \"velocity\" "
       "\"m/s\"\n0\t1\t0\t-0\n0,5\t1\t-0,25\t3\n2\t1,5\t4\t0,125\n",
       NULL},
      {3, "mm",
       "My run\n#DaVis 10.x 2C vector field 4 3 1 \"x [mm]\";\"y [mm]\";\"Vx [m/s]\";\"Vy [m/s]\"\n"
       "0;1;0;0\n0.5;1;-0.25;3\n2;1.5;4;0.125\n",
       NULL},
      {3, "mm",
       "TITLE = \"B0001\"\nVARIABLES = \"x [mm]\", \"y [mm]\", \"Velocity u [m/s]\", \"Velocity "
       "v [m/s]\", \"Velocity |V| [m/s]\", \"isValid\"\nZONE T=\"Frame 0\", I=3, J=1, F=POINT\n"
       "STRANDID=1, SOLUTIONTIME=0.05\n0 1 0 0 0 0\n0.5 1 -0.25 3 3 1\n2 1.5 4 0.125 4 1\n",
       NULL},
      {3, "",
       "TITLE = \"B1\"\nVARIABLES = \"x\", \"y\", \"Vx\", \"Vy\"\nZONE T=\"Frame 0\", I=3, J=1\n"
       "0 1 0 0\n" SPACED,
       NULL});
}

Test(measurements, tecplot_and_insight) {
  SAMPLES(
      {3, "mm",
       "TITLE=\"C:\\a.vec\" VARIABLES=\"X mm\", \"Y mm\", \"U m/s\", \"V m/s\", \"CHC\", "
       "DATASETAUXDATA Application=\"PIV\" ZONE I=3, J=1, F=POINT\n0.0, 1.0, 9.0, 9.0, -1\n"
       "0.5, 1.0, -0.25, 3.0, 1\n2.0, 1.5, 4.0, 0.125, 2\n",
       NULL},
      {2, "", "VARIABLES = \"X\"\n\"Y\"\n\"U\"\n\"V\"\nZONE\n I= 2 , J= 1 , K= 1\n" SPACED, NULL},
      {2, "", "variables = x, y, u, v\nzone i=1\n0.5 1 -0.25 3\nzone i=1\n2 1.5 4 0.125\n", NULL});
  cr_expect(strstr(warning, "another zone begins in line 4"), "%s", warning);
}

Test(measurements, paraview) {
  SAMPLES({3, "",
           "\"U:0\",\"U:1\",\"U:2\",\"p\",\"vtkValidPointMask\",\"Points:0\",\"Points:1\",\"Points:"
           "2\"\n"
           "-0.25,3,0,7,1,0.5,1,0\n0,0,0,0,0,9,9,0\n4,0.125,0,7,1,2,1.5,1e-17\n",
           NULL},
          {2, "",
           "Point ID,Points_0,Points_1,Points_2,Points_Magnitude,velocity_0,velocity_1,velocity_2,"
           "vorticity_0,vorticity_1\n0,0.5,1,2,0,-0.25,3,0,5,5\n1,2,1.5,2,0,4,0.125,0,5,5\n",
           NULL});
}

Test(measurements, spreadsheets) {
  SAMPLES(
      {2, "", "\xEF\xBB\xBFX ; Y ; U ; V\r0,5;1;−0,25;3\r\r;;;\r2;1,5;4;1,25E-01", NULL},
      {2, "", "sep=,\nRun 7,,,\nROI,0,0,64,64\n,,,\nx,y,u,v,\n" ROWS ",,,\n\x1A", NULL},
      {2, "", "\"v\",\"u\",\"y\",\"x\"\n\"3\",\"-0,25\",\"1\",\"0,5\"\n\"0,125\",4,\"1,5\",2\n",
       NULL},
      {2, "µm", "x (\xB5m)|y (\xB5m)|v_x|v_y\n0.5|1|-0.25|3\n2|1.5|4|0.125\n", NULL},
      {2, "cm", "x,y,u,v\n[cm],[cm],cm/s,cm/s\n" ROWS, NULL},
      {2, "mm", "\"x\n[mm]\",\"y\n[mm]\",u,v\n" ROWS, NULL},
      {2, "mm", "x\xC2\xA0mm,y_mm,u_m_s,v_m_s\n" ROWS, NULL},
      {2, "mm", "Position X in mm,Position Y in mm,X Velocity,Y Velocity\n" ROWS, NULL},
      {2, "", "% Columns: x1 x2 u1 u2\n" ROWS, NULL},
      {2, "", "case,x,y,u,v,note\nRe=5,0.5,1,-0.25,3,a 1 2 3 4 5 6\nb,2,1.5,4,0.125,c\n", NULL},
      {2, "", "My run\n\n" ROWS, NULL},
      {2, "", ",x,y,u,v,note\nA,0.5,1,-0.25,3,\"a, \"\"b\"\"\nc\"\nB,2,1.5,4,0.125\n", NULL},
      {7, "", "x,y,u,v\n0,0,,\n#N/A,1,1,1\n" ROWS "#1,1,1,1\n1,1,n/a,1\n1,1,inf,1\n1,1,1e37,1\n",
       NULL},
      {3, "", "x,y,u,v,valid\n0.5,1,-0.25,3,TRUE\n1,1,1,1,FALSE\n2,1.5,4,0.125,TRUE\nEnd\n", NULL});
  cr_expect(strstr(warning, "line 5"), "%s", warning);
}

Test(measurements, wide_characters) {
  const char *text = "x\ty\tu\tv\r\n0,5\t1\t-0,25\t3\r\n2\t1,5\t4\t0,125\r\n";
  for (int form = 0; form < 4; form++) {
    const size_t big_endian = (size_t)form % 2, mark = form < 2 ? 2 : 0;
    char bytes[128] = {big_endian ? '\xFE' : '\xFF', big_endian ? '\xFF' : '\xFE'};
    memset(bytes + mark, 0, sizeof bytes - mark);
    for (size_t i = 0; text[i]; i++)
      bytes[mark + 2 * i + big_endian] = text[i];
    cr_assert(parse_bytes(bytes, mark + 2 * strlen(text), NULL), "%s", error.message);
    expect_usual(text, 2, "");
  }
}

Test(measurements, named_columns) {
  const char *odd = "n,a [mm],b [mm],c,d,ok\n1,0.5,1,-0.25,3,1\n2,2,1.5,4,0.125,1\n3,0,0,0,0,0\n";
  SAMPLES({3, "mm", odd, "-,x,y,u,v,valid"}, {3, "mm", odd, "x=a, y=b [mm], u=4, v=D, valid=ok"},
          {2, "", "t,x,y,u,v\n0,0.5,1,-0.25,3\n0,2,1.5,4,0.125\n", "x,y,u,v"},
          {2, "", "y,x,v,u\n1,0.5,3,-0.25\n1.5,2,0.125,4\n", "y,x,v,u"},
          {2, "", "x,z,u,w\n" ROWS, "1,2,3,4"},
          {2, "", "x,y,u,v,ux,uy,mask\n0.5,1,0,0,-0.25,3,1\n2,1.5,0,0,4,0.125,1\n",
           "u=ux,v=uy,mask=none"},
          {2, "", "x,y,z,u,v\n0.5,1,0,-0.25,3\n2,1.5,1,4,0.125\n", "z=none"});
}

Test(measurements, zeros_are_kept_unless_the_format_masks_them) {
  cr_assert(parse("\"# x\",y,u,v\n1,1,0,0\n2,1,0,-0\n" ROWS, NULL), "%s", error.message);
  cr_expect(data.count == 4 && strstr(warning, "2 of the 4"), "%s", warning);
}

Test(measurements, three_dimensions) {
  const char *const forms[] = {"w,v,u,z,y,x\n6,5,4,3,2,1\n0.5,0,0,7,0,0\n",
                               "1 2 3 4 5 6\n0 0 7 0 0 0.5"};
  for (int i = 0; i < 2; i++) {
    cr_assert(parse(forms[i], NULL), "%s", error.message);
    cr_expect(data.dim == 3 && is(data.position[0], 1, 2, 3) && is(data.velocity[0], 4, 5, 6));
    cr_expect(!measurements_match(&data, 2, (WarningSink){0}, &error));
  }
}

Test(measurements, a_stereo_plane_serves_in_both_dimensions) {
  cr_assert(parse("x,y,z,u,v,w\n1,2,3,4,5,6\n0,0,3,0,0,1\n", NULL));
  cr_expect(data.dim == 2 && is(data.position[0], 1, 2, 0) && is(data.velocity[0], 4, 5, 0));
  cr_expect(measurements_match(&data, 2, (WarningSink){keep_warning, NULL}, &error) && *warning);
  cr_assert(measurements_match(&data, 3, (WarningSink){0}, &error));
  cr_expect(data.dim == 3 && is(data.position[0], 1, 2, 3) && is(data.velocity[0], 4, 5, 6));
  cr_assert(parse(ROWS, NULL));
  cr_expect(!measurements_match(&data, 3, (WarningSink){0}, &error) && strstr(error.message, "2D"));
}

Test(measurements, refusals_name_the_cause) {
  static const char *const cases[][3] = {
      {" \n", NULL, "t: the file is empty"},
      {"PK\x03\x04", NULL, "save the table as CSV"},
      {"x,y,u,v\n", NULL, "no line has the 4 numbers"},
      {"a,b,c,d\n" ROWS, NULL, "the position, among 1 'a', 2 'b'"},
      {"x,y,p,T\n" ROWS, NULL, "the velocity"},
      {"x,y,u,v,Vx,Vy\n1,2,3,4,5,6\n", NULL, "both 3, 'u', and 5, 'Vx', could be u"},
      {"x,y,y,u,v\n1,2,3,4,5\n", NULL, "could be y"},
      {"x [mm],y [m],u,v\n" ROWS, NULL, "one unit"},
      {"x,y,u,v\n" ROWS "1,1,ca. 3,1\n", NULL, "line 4: column 3 holds 'ca. 3'"},
      {"x,y,u,v\n" ROWS "0,5,1,5,2,3\n", NULL, "line 4: the row has 6 cells"},
      {"x,y,u,v\n0,5,1,5,2,3,1,1\n", NULL, "decimal commas"},
      {SPACED "1 1 1\n", NULL, "line 3: the row has 3 cells"},
      {"x;y;u;v\n1,234;0.5;1;1\n", NULL, "different decimal signs"},
      {"1 1 2 2 0\n3 1 2 2 1\n", NULL, "the last is a flag"},
      {"1 5 1 2 .5\n2 7 1 2 .1\n3 1 1 1 .7\n", NULL, "a row number"},
      {"0 0 .1 .2 7 .5\n2 0 .3 .1 8 .6\n4 0 .2 .4 9 .7\n", NULL, "or x, y, u, v and two more"},
      {"1 2 3 4 5 6 7\n", NULL, "--data-columns"},
      {"x,y,z,u,v\n0,0,0,1,1\n1,1,1,1,1\n", NULL, "no third component"},
      {"x,y,u,v,mask\n1,1,1,1,1\n", NULL, "valid=5"},
      {"x,y,u,v\n1,1,nan,nan\n", NULL, "none of the 1 rows"},
      {"VARIABLES=x y u v\nZONE I=4 F=BLOCK\n" SPACED SPACED, NULL, "POINT"},
      {"VARIABLES=x y u v\nZONE N=2 E=1 F=FEPOINT\n" SPACED "1 2 2 1\n", NULL, "finite elements"},
      {ROWS, "x=1,y=2,u=3,v=9", "'9' is not one column"},
      {ROWS, "x=1,y=1,u=3,v=4", "both x and y"},
      {ROWS, "x,y,u,v,mask", "lists 5 columns"},
      {ROWS, "x,x,u,v", "given twice"},
      {ROWS, "q=1", "'q' is none of"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    cr_expect(!parse(cases[i][0], cases[i][1]), "accepted: %s", cases[i][0]);
    cr_expect(error.status == STOKESMG_BAD_INPUT && strstr(error.message, cases[i][2]), "%s: %s",
              cases[i][0], error.message);
  }
}

Test(files, data_past_the_limit_are_refused_unread, .init = scratch_enter, .fini = scratch_leave) {
  const char *path = "large.csv";
  FILE *file = fopen(path, "w");
  for (int i = 0; i < 5000; i++)
    cr_assert(fputs(ROWS, file) >= 0);
  cr_assert(fclose(file) == 0);
  cr_assert(measurements_read(&pool, path, NULL, (WarningSink){0}, &data) && data.count == 10000);
  cr_assert(truncate(path, 1000000000) == 0);
  cr_expect(!measurements_read(&pool, path, NULL, (WarningSink){0}, &data));
  cr_expect(error.status == STOKESMG_TOO_LARGE && strstr(error.message, "smaller than 1 GB"));
  forget();
}
