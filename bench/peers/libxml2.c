/* Usage: libxml2 tree|stream SCHEMA FILE...
 * For each count on standard input, validates all the files that many times, and prints the seconds. */

#include <libxml/parser.h>
#include <libxml/xmlschemas.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

struct file {
    char *bytes;
    long size;
};

static struct file load(const char *path) {
    struct file file;
    FILE *in = fopen(path, "rb");
    if (!in || fseek(in, 0, SEEK_END) || (file.size = ftell(in)) < 0) exit(2);
    rewind(in);
    file.bytes = malloc(file.size);
    if (fread(file.bytes, 1, file.size, in) != (size_t)file.size) exit(2);
    fclose(in);
    return file;
}

static int by_tree(xmlSchemaValidCtxtPtr validator, struct file file) {
    xmlDocPtr document = xmlReadMemory(file.bytes, file.size, NULL, NULL, XML_PARSE_NONET | XML_PARSE_NOWARNING);
    int faults = document ? xmlSchemaValidateDoc(validator, document) : -1;
    xmlFreeDoc(document);
    return faults;
}

static int by_stream(xmlSchemaValidCtxtPtr validator, struct file file) {
    xmlParserInputBufferPtr input = xmlParserInputBufferCreateMem(file.bytes, file.size, XML_CHAR_ENCODING_NONE);
    return xmlSchemaValidateStream(validator, input, XML_CHAR_ENCODING_NONE, NULL, NULL);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
    int count = argc - 3, passes;
    xmlSchemaPtr schema = count > 0 ? xmlSchemaParse(xmlSchemaNewParserCtxt(argv[2])) : NULL;
    if (!schema) return 2;
    int (*validate)(xmlSchemaValidCtxtPtr, struct file) = strcmp(argv[1], "tree") ? by_stream : by_tree;
    xmlSchemaValidCtxtPtr validator = xmlSchemaNewValidCtxt(schema);
    struct file *files = calloc(count, sizeof *files);
    for (int i = 0; i < count; i++) files[i] = load(argv[i + 3]);
    while (scanf("%d", &passes) == 1) {
        double start = now();
        for (int i = 0; i < passes * count; i++)
            if (validate(validator, files[i % count])) return 1;
        printf("%.9f\n", now() - start);
        fflush(stdout);
    }
    return 0;
}
