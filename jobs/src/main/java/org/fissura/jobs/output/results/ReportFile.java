package org.fissura.jobs.output.results;

import java.io.IOException;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.spark.storage.HadoopFolder;

/** Writes and deletes report.html in a result folder. A file of that name that Fissura did not write is left alone. */
public final class ReportFile {
    public static final String NAME = "report.html";
    /** How every report begins. */
    public static final String OPENING = "<!DOCTYPE html>\n<!-- Written by Fissura. -->\n";

    private ReportFile() {}

    /** {@code page} begins with {@link #OPENING}. */
    public static void write(HadoopFolder folder, byte[] page) throws IOException {
        if (isUsers(folder)) {
            throw new BadInputException(
                    folder + " holds a " + NAME + " of your own; rename it, and run fissura report");
        }
        folder.replace(NAME, page);
    }

    public static void delete(HadoopFolder folder) throws IOException {
        if (!isUsers(folder)) {
            folder.delete(NAME);
        }
    }

    private static boolean isUsers(HadoopFolder folder) throws IOException {
        return folder.beginsOtherwise(NAME, OPENING);
    }
}
