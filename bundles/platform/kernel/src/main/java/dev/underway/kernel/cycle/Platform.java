package dev.underway.kernel.cycle;

import dev.underway.kernel.Guard;
import dev.underway.kernel.catalog.Catalog;
import dev.underway.kernel.catalog.Schema;

/** What every vehicle of the process is built from. */
public record Platform(
    Catalog catalog, Guard.Provider guards, Schema guardSchema, Schema kernelSchema) {}
