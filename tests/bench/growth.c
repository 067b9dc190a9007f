/* Each kind of job that can be large, at a size and at ten times that. */
#include "bench.h"

#include <math.h>

#define ADD(...) g_string_append_printf(job, __VA_ARGS__)

void polar_job(GString *job, int size)
{
    vz_random random = {1};
    ADD("point S 742000 1043000\npoint A 743200 1044600\nstation S\nsight A dir=0\n");
    for (int i = 1; i <= size; i++) {
        const double direction = vz_uniform(&random, 0, 400);
        ADD("sight %d dir=%.4f dist=%.3f\n", i, direction, vz_uniform(&random, 5, 300));
    }
    ADD("polar S\n");
}

static void polar_with_sigmas(GString *job, int size)
{
    ADD("rules cz\nsigma dir=10cc dist=3mm+2ppm\n");
    polar_job(job, size);
}

/* On a circle, a metre or so apart. */
static void add_points(GString *job, int size)
{
    for (int i = 0; i < size; i++)
        ADD("point %d %.3f %.3f\n", i, size * (1 + sin(2 * G_PI * i / size) / 6),
            size * (1 + cos(2 * G_PI * i / size) / 6));
}

static void add_names(GString *job, const char *statement, int size)
{
    ADD("%s", statement);
    for (int i = 0; i < size; i++)
        ADD(" %d", i);
    ADD("\n");
}

static void points(GString *job, int size)
{
    add_points(job, size);
    ADD("inverse 0 1\n");
}

static void area(GString *job, int size)
{
    add_points(job, size);
    add_names(job, "area P", size);
}

static void circle(GString *job, int size)
{
    add_points(job, size);
    add_names(job, "circle P", size);
}

static void setout(GString *job, int size)
{
    add_points(job, size);
    add_names(job, "point S 0 0\npoint A 9 9\nsetout S A", size);
}

static void checks(GString *job, int size)
{
    add_points(job, size);
    for (int i = 1; i < size; i++)
        ADD("distance %d %d 1.05\n", i - 1, i);
    ADD("check\n");
}

static void transform(GString *job, int size)
{
    add_points(job, size / 2);
    for (int i = 0; i < size; i++)
        ADD("local %d %.3f %.3f\n", i, size * sin(4 * G_PI * i / size) / 12,
            size * cos(4 * G_PI * i / size) / 12);
    add_names(job, "transform", size / 2);
}

static void arcs(GString *job, int size)
{
    ADD("sigma dist=5mm\npoint A 461000 101000\npoint B 461120 101050\n");
    for (int i = 0; i < size; i++)
        ADD("distance A %d %.3f\ndistance B %d 78.45\narc %d A B side=right\n", i, 95 + i * 1e-3, i,
            i);
}

static void traverse(GString *job, int size)
{
    ADD("point 0 0 0\npoint %d %d 0.05\npoint B -100 0\nstation 0\nsight B dir=0\nsight 1 "
        "dir=200.0001 dist=100\n",
        size, 100 * size);
    for (int i = 1; i < size; i++)
        ADD("station %d\nsight %d dir=0\nsight %d dir=%s dist=100\n", i, i - 1, i + 1,
            i % 2 ? "199.9998" : "200.0002");
    add_names(job, "traverse", size + 1);
}

static void traverse_with_sigmas(GString *job, int size)
{
    ADD("sigma dir=10cc dist=3mm point=5mm centring=1mm\n");
    traverse(job, size);
}

/* Each station is known only from the one below it. */
static void reversed_stations(GString *job, int size)
{
    ADD("point 0 0 0\npoint -1 -100 0\n");
    for (int i = size; i-- > 0;)
        ADD("station %d\nsight %d dir=0\nsight %d dir=%s dist=100\n", i, i - 1, i + 1,
            i % 2 ? "199.9" : "200.1");
    ADD("compute\n");
}

/* `lines` read the usual and the large input. */
static void compare(const char *const lines[2], int size, const char *name)
{
    command runs[] = {{lines[0], 0}, {lines[1], 0}};
    double seconds[2];
    race_on_processor((contender[]){{run_command, &runs[0], NULL}, {run_command, &runs[1], NULL}},
                      2, 3, seconds);
    g_autofree char *what = g_strdup_printf("ten times %d %s: time", size, name);
    report(what, seconds[1] / seconds[0], "x", "<=", 12);
    report("  and memory", runs[1].bytes / runs[0].bytes, "x", "<=", 11);
}

/* In a record, # stands for its number, in six digits. */
static const struct {
    const char *name, *head, *record, *tail;
} formats[] = {
    {"rows of a list", "name;y;x\n", "#;#,25;2000,5\n", ""},
    {"readings of GSI", "410001+00000002 42....+0000000S\n",
     "110002+00# 21.322+01000000 22.322+09900000 31..00+00#\n", ""},
    {"readings of MAPA2", "1 S 1.5\n-1\n", "# 50.123 1.30 20.1234 98.7654\n", "/\n-2\n"},
    {"readings of SDR",
     "00NMSDR33 V04-04.02     01-Jan-26 08:00 213111\n02TP               S0.000           0.000\n",
     "09F1               S          #21.949          101.4508        27.5962\n", ""},
    {"readings of Nikon RAW",
     "CO,Nikon RAW data format V2.00\nCO,Dist Units: Metres\nCO,Angle Units: "
     "Gons\nST,S,,,,1.5,0,0\n",
     "SS,#,1.5,8.986,107.9916,102.3376,14:00:04,P\n", ""},
    {"readings of RW5", "MO,AD0,UN1,AU0\nOC,OPS,N 0,E 0\nBK,OPS,BPB,BS0,BC0\n",
     "SS,OPS,FP#,AR10.3000,ZE90.5404,SD85.996,--P\n", ""},
    {"readings of M5", "For M5|Adr 1|PI1 S 1|Y 0.0 m|X 0.0 m|Z 0.0 m|\n",
     "For M5|Adr 2|PI1 #|SD 6.552 m|Hz 340.0105 gon|V1 99.1619 gon|\n", ""},
    {"readings of GTS-7", "UNITS M,G\nSTN S,1.5,\n", "SS #,1.3,P\nSD 389.4092,96.6598,43.175\n",
     ""},
    {"readings of JobXML",
     "<JOBFile><FieldBook><StationRecord><StationName>S</StationName></StationRecord>"
     "<TargetRecord><TargetHeight>2</TargetHeight></TargetRecord>\n",
     "<PointRecord><Name>#</Name><Circle><HorizontalCircle>12.5</HorizontalCircle><VerticalCircle>"
     "91.5</VerticalCircle><EDMDistance>50.03</EDMDistance></Circle></PointRecord>\n",
     "</FieldBook></JOBFile>\n"},
    {"points of LandXML", "<LandXML><Units><Metric linearUnit=\"meter\"/></Units><CgPoints>\n",
     "<CgPoint name=\"#\">1#.5 2000.5</CgPoint>\n", "</CgPoints></LandXML>\n"},
    {"points of DXF", "0\nSECTION\n2\nENTITIES\n", "0\nPOINT\n8\n0\n10\n1#.5\n20\n2000.5\n",
     "0\nENDSEC\n0\nEOF\n"}};

static void grow_files(void)
{
    enum {
        RECORDS = 5000
    };
    for (size_t i = 0; i < G_N_ELEMENTS(formats); i++) {
        g_auto(GStrv) parts = g_strsplit(formats[i].record, "#", 0);
        for (int large = 0; large < 2; large++) {
            g_autoptr(GString) text = g_string_new(formats[i].head);
            for (int n = 2; n < 2 + RECORDS * (large ? 10 : 1); n++) {
                g_autofree char *number = g_strdup_printf("%06d", n);
                g_autofree char *record = g_strjoinv(number, parts);
                g_string_append(text, record);
            }
            write_file(large ? "large" : "usual", g_string_append(text, formats[i].tail));
        }
        compare((const char *[]){"\"$VIZURA\" read usual", "\"$VIZURA\" read large"}, RECORDS,
                formats[i].name);
    }
}

static void shell(GString *job, int size)
{
    vz_random random = {1};
    for (int i = 0; i < size; i++) {
        const double h = vz_uniform(&random, -90, 30);
        const double radius = sqrt(625 + 0.16 * h * h);
        ADD("point %d %.3f %.3f %.3f\n", i, radius * sin(i), radius * cos(i), h);
    }
    ADD("shell T points=* model=tilted\n");
}

void bench_growth(void)
{
    static const struct {
        const char *name;
        void (*write)(GString *, int);
        int size;
    } jobs[] = {{"given points", points, 100000},
                {"polar points", polar_job, 5000},
                {"polar points with sigmas", polar_with_sigmas, 500},
                {"corners of an area", area, 2000},
                {"points of a circle", circle, 200},
                {"points to set out", setout, 1000},
                {"check distances", checks, 1000},
                {"points to transform", transform, 500},
                {"arc intersections", arcs, 100},
                {"legs of a traverse", traverse, 200},
                {"legs of a traverse with sigmas", traverse_with_sigmas, 200},
                {"stations of a chain", chain_job, 200},
                {"stations in reverse order", reversed_stations, 500},
                {"points of a shell", shell, 300}};
    for (size_t i = 0; i < G_N_ELEMENTS(jobs); i++) {
        for (int large = 0; large < 2; large++) {
            g_autoptr(GString) job = g_string_new("");
            jobs[i].write(job, jobs[i].size * (large ? 10 : 1));
            write_file(large ? "large.vz" : "usual.vz", job);
        }
        compare((const char *[]){"\"$VIZURA\" run usual.vz --json -o usual.txt",
                                 "\"$VIZURA\" run large.vz --json -o large.txt"},
                jobs[i].size, jobs[i].name);
    }
    grow_files();
}
