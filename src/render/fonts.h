/* The protocol's fonts are the system's own Liberation files, never those of a user's folder. */
#ifndef VZ_RENDER_FONTS_H
#define VZ_RENDER_FONTS_H

/* The first that holds them counts. */
#define VZ_FONT_FOLDERS                                                             \
    "/usr/share/fonts/truetype/liberation2/ /usr/share/fonts/truetype/liberation/ " \
    "/usr/share/fonts/liberation/ /usr/share/fonts/truetype/"
#define VZ_FONT_FILES                                                                 \
    "LiberationSans-Regular.ttf LiberationSans-Bold.ttf LiberationSerif-Regular.ttf " \
    "LiberationSerif-Italic.ttf"

#endif
