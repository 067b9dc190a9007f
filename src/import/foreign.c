#include "import/foreign.h"

#include <string.h>

enum {
    HEAD = 4096 /* bytes that are looked at */
};

#define BY_GDAL "convert it with QGIS or 'ogr2ogr -f GeoJSON', in the job's plane system"
#define BY_LEICA "export the job as GSI, on the instrument or in Leica Infinity"
#define BY_TRIMBLE "export the job as JobXML, in Trimble Access or Business Center"
#define BY_TOPCON "export the job as GTS-7, in Topcon Link or MAGNET"
#define BY_CAD "save it as ASCII DXF in the CAD program"
#define AS_CSV "export the points as CSV, in the job's plane system"

typedef struct {
    const char *pattern, *what;
} sign;

/* Whatever follows. */
static const sign beginnings[] = {
    {"^GRM2", "is one of Groma's binary files; export it from Groma as text"},
    {"^PK\\x03\\x04.*(xl/|opendocument\\.spreadsheet)",
     "is a spreadsheet (XLSX or ODS); save the sheet as CSV"},
    {"^PK\\x03\\x04.*(word/|opendocument\\.text)",
     "is a word processor's document; save the list as plain text"},
    {"^PK\\x03\\x04.{26}[^\\x00]{1,80}\\.kml", "is KMZ, in latitudes and longitudes; " AS_CSV},
    {"^PK\\x03\\x04", "is a ZIP archive or a spreadsheet; unpack it, or save the sheet as CSV"},
    {"^\\xD0\\xCF\\x11\\xE0.*D\\x00g\\x00n\\x00~", "is a MicroStation DGN drawing; " BY_CAD},
    {"^\\xD0\\xCF\\x11\\xE0",
     "is an XLS spreadsheet, or a DOC or DGN file; save a sheet as CSV, and a drawing as DXF"},
    {"^(\\x1F\\x8B|7z\\xBC\\xAF|Rar!\\x1A|\\xFD7zXZ|BZh.1AY&SY)",
     "is a compressed archive; unpack it"},
    {"^%PDF-", "is a PDF; ask for the list as text, or try 'pdftotext -layout'"},
    {"^\\{\\\\rtf", "is an RTF document; save the list as plain text"},
    {"^(\\x89PNG|\\xFF\\xD8\\xFF)", "is a picture; ask for the list as text"},
    {"^AutoCAD Binary DXF", "is a binary DXF drawing; " BY_CAD},
    {"^AC10\\d\\d\\x00", "is an AutoCAD DWG drawing; " BY_CAD},
    {"^[\\x08\\xC8]\\x09\\xFE\\x02", "is a MicroStation DGN drawing; " BY_CAD},
    {"^\\x00\\x00\\x27\\x0A\\x00\\x00", "is an ESRI shapefile; " BY_GDAL},
    {"^\\x03.[\\x01-\\x0C][\\x01-\\x1F]...\\x00",
     "is a dBASE table, such as a shapefile has; " BY_GDAL},
    {"^SQLite format 3\\x00.{52}GP", "is a GeoPackage; " BY_GDAL},
    {"^SQLite format 3\\x00", "is an SQLite database; " AS_CSV},
    {"^(LASF.{0,30}\\x00|ASTM-E57)", "is a point cloud (LAS or E57); " AS_CSV},
    {"^\\x02_['+]", "is a Topcon GTS-6 book; " BY_TOPCON},
};

/* Binary files without a published signature go by their names. */
static const sign endings[] = {
    {"(?i)\\.job$", "seems to be a Trimble or Survey Pro job; export it as JobXML or RW5"},
    {"(?i)\\.(xcf|x\\d\\d|dbx)$", "seems to be a part of a Leica DBX job; " BY_LEICA},
    {"(?i)\\.(tsj|mjf|tlsv)$", "seems to be a Topcon job; " BY_TOPCON},
    {"(?i)\\.crd$", "seems to be a binary file of coordinates; " AS_CSV},
    {"(?i)\\.(t0[0-4]|m00|ubx|tps)$", "seems to hold raw GNSS data; process it, and " AS_CSV},
};

static const sign texts[] = {
    {"^\\s*00NMSC V", "is a Trimble DC file; " BY_TRIMBLE},
    {"(?m)(^ *\\d{1,3}=[^\\n]*\\n+){3}",
     "is a Geodimeter job or area file; convert it to GSI or SDR33, or its points to CSV"},
    {"^\\s*HEADER\\s+VERSION\\s", "is a Leica IDEX file; " BY_LEICA},
    {"^\\s*_'[^\\n]*_\\(|_\\+[^_]*_ ?[?R]\\+\\d{8}[mf]", "is a Topcon GTS-6 book; " BY_TOPCON},
    {"RINEX VERSION / TYPE|CRINEX VERS",
     "is RINEX, with raw GNSS observations; process it, and " AS_CSV},
    {"(?m)^\\$G[PNLAB](GGA|RMC|GSV),", "is an NMEA log, in latitudes and longitudes; " AS_CSV},
    {"^\\s*SWDE\\.w\\.", "is SWDE; ask the office for the same data as EGiB GML"},
    {"^\\s*SWING\\.w\\.", "is SWING; ask the office for the same data as GML or DXF"},
    {"(?i)^\\s*version +\\d+\\s+charset ", "is a MapInfo MIF file; " BY_GDAL},
    {"^\\s*ISO-10303-21;", "is an IFC or STEP model; " AS_CSV},
    {"^\\s*(PROJCS|GEOGCS|PROJCRS)\\[", "is a shapefile's PRJ file; take the SHP, and " BY_GDAL},
    {"^\\s*<.*<HeXML[\\s>]", "is Leica HeXML; " BY_LEICA},
    {"^\\s*(<\\?.*)?<(\\w+:)?kml[\\s>]", "is KML, in latitudes and longitudes; " AS_CSV},
    {"^\\s*(<\\?.*)?<gpx[\\s>]", "is GPX, in latitudes and longitudes; " AS_CSV},
    {"^\\s*<.*urn:schemas-microsoft-com:office:spreadsheet",
     "is a spreadsheet in XML; save the sheet as CSV"},
    {"(?i)^\\s*(<[?!].*)?<html[\\s>]", "is a web page; save the list as plain text"},
    {"^\\s*<.*opengis\\.net/gml", "is GML of another schema than EGiB's; " BY_GDAL},
    {"^\\s*<([?!]|[A-Za-z].*(<|/>))", "is XML of an unknown kind; " AS_CSV},
    {"^\\s*(\\[\\s*)?\\{\\s*\"", "is JSON, but not GeoJSON; " AS_CSV},
};

static const char *first_match(const sign *signs, size_t count, const char *bytes, size_t size)
{
    for (size_t i = 0; i < count; i++) {
        g_autoptr(GRegex) regex =
            g_regex_new(signs[i].pattern, G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
        if (g_regex_match_full(regex, bytes, (gssize)MIN(size, HEAD), 0, 0, NULL, NULL))
            return signs[i].what;
    }
    return NULL;
}

/* It has a null byte that neither pads its end nor is half a letter. */
static bool is_binary(const vz_source *source)
{
    for (size_t i = strnlen(source->bytes, source->size); i < MIN(source->size, HEAD); i++)
        if (source->bytes[i]) {
            const char *encoding = vz_evident_encoding(source);
            return !encoding || strcmp(encoding, "UTF-8") == 0;
        }
    return false;
}

const char *vz_foreign_bytes(const vz_source *source)
{
    const char *what =
        first_match(beginnings, G_N_ELEMENTS(beginnings), source->bytes, source->size);
    if (what || !is_binary(source))
        return what;
    return first_match(endings, G_N_ELEMENTS(endings), source->path, strlen(source->path));
}

const char *vz_foreign_text(const vz_source *source)
{
    return first_match(texts, G_N_ELEMENTS(texts), source->text, strnlen(source->text, HEAD));
}
