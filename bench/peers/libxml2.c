/* Usage: libxml2 tree|stream SCHEMA FILE...
 *
 * For each count on standard input, validates all the files that many times, and prints the
 * seconds. An invalid file ends the program. */

#include <libxml/parser.h>
#include <libxml/xmlschemas.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { EXIT_INVALID = 1, EXIT_TROUBLE = 2 };

/* The index of the first FILE among the arguments. */
enum { FIRST_FILE = 3 };

struct file {
    char *bytes;
    long size;
};

static struct file load(const char *path) {
    FILE *in = fopen(path, "rb");
    if (!in || fseek(in, 0, SEEK_END) != 0) {
        exit(EXIT_TROUBLE);
    }
    struct file file = {.size = ftell(in)};
    if (file.size < 0) {
        exit(EXIT_TROUBLE);
    }

    rewind(in);
    file.bytes = malloc(file.size);
    if (fread(file.bytes, 1, file.size, in) != (size_t)file.size) {
        exit(EXIT_TROUBLE);
    }
    fclose(in);
    return file;
}

static int by_tree(xmlSchemaValidCtxtPtr validator, struct file file) {
    int options = XML_PARSE_NONET | XML_PARSE_NOWARNING;
    xmlDocPtr document = xmlReadMemory(file.bytes, file.size, NULL, NULL, options);
    int faults = document ? xmlSchemaValidateDoc(validator, document) : -1;
    xmlFreeDoc(document);
    return faults;
}

static int by_stream(xmlSchemaValidCtxtPtr validator, struct file file) {
    xmlParserInputBufferPtr input =
        xmlParserInputBufferCreateMem(file.bytes, file.size, XML_CHAR_ENCODING_NONE);
    return xmlSchemaValidateStream(validator, input, XML_CHAR_ENCODING_NONE, NULL, NULL);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    if (argc <= FIRST_FILE) {
        return EXIT_TROUBLE;
    }
    int (*validate)(xmlSchemaValidCtxtPtr, struct file) =
        strcmp(argv[1], "tree") == 0 ? by_tree : by_stream;

    xmlSchemaPtr schema = xmlSchemaParse(xmlSchemaNewParserCtxt(argv[2]));
    if (!schema) {
        return EXIT_TROUBLE;
    }
    xmlSchemaValidCtxtPtr validator = xmlSchemaNewValidCtxt(schema);

    int count = argc - FIRST_FILE;
    struct file *files = calloc(count, sizeof *files);
    for (int i = 0; i < count; i++) {
        files[i] = load(argv[FIRST_FILE + i]);
    }

    int passes;
    while (scanf("%d", &passes) == 1) {
        double start = now();
        for (int i = 0; i < passes * count; i++) {
            if (validate(validator, files[i % count]) != 0) {
                return EXIT_INVALID;
            }
        }
        printf("%.9f\n", now() - start);
        fflush(stdout);
    }
    return 0;
}
