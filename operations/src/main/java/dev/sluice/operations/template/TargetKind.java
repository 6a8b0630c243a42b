package dev.sluice.operations.template;

/** What a {@code template} step writes. */
public enum TargetKind {
    TEMPLATE_OUTPUTS,
    /** The input's columns, and one for the document. */
    ENRICHED_INPUTS,
    /** What the template would see, as JSON. */
    DATA_MODEL
}
