/* The formats, in the order in which they are tried. This file is included once for each meaning
 * of FORMAT. */
FORMAT(vfk)
FORMAT(egib)
FORMAT(geojson)
FORMAT(sdr)
FORMAT(nikon)
FORMAT(rw5)
FORMAT(gsi)
FORMAT(m5)
FORMAT(gts7)
FORMAT(jobxml)
FORMAT(mapa2)
FORMAT(list)
