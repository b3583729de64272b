package org.fissura.jobs.input.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fissura.core.model.Formula;
import org.fissura.jobs.input.file.BadInputException;
import org.fissura.jobs.input.file.InputFiles;
import org.fissura.jobs.input.file.TextFiles;
import org.fissura.jobs.input.mesh.scan.Printable;
import org.fissura.jobs.text.Phrases;
import org.fissura.jobs.text.Spelling;
import org.jspecify.annotations.Nullable;

/**
 * A text file of rows with a time and values. Titles and a header may stand above the rows, and blank lines and
 * comments anywhere. Every method throws {@link BadInputException} rather than guess. Columns are counted from 0.
 */
public final class TableFile {
    private static final int MAX_HEADER_LINE = 200;

    private final String location;
    private final Separator separator;
    private final List<Row> rows = new ArrayList<>();

    /**
     * The lines above the rows, the nearest first. Comments are included, since some programs write the header as one.
     */
    private final List<Row> headings = new ArrayList<>();

    /** The columns read so far, which the cases of a study share. */
    private final Map<Integer, TimeTable> columns = new HashMap<>();

    /** What a row holds, as messages say it. */
    private final String contents;

    private String firstColumn = "the time";
    private @Nullable Row header;

    /** The first line above the rows that is not a comment, and begins with a number. */
    private @Nullable Row mistypedRow;

    private TableFile(String location, List<String> lines, String contents) {
        this.contents = contents;
        this.location = location;
        this.separator = Separator.of(
                lines.stream().filter(line -> !CommentLines.isComment(line)).toList());
        for (int i = 0; i < lines.size(); i++) {
            if (!CommentLines.isComment(lines.get(i))) {
                add(new Row(i + 1, separator.split(lines.get(i))));
            } else if (rows.isEmpty()) {
                headings.add(0, new Row(i + 1, separator.split(CommentLines.withoutMark(lines.get(i)))));
            }
        }
    }

    public static TableFile read(InputFiles files, String location) {
        TableFile table = readRows(files, location, "a time and a value");
        table.checkTimeComesFirst();
        return table;
    }

    /** For a table of any quantities, which need not have a time. Its columns are read by {@link #numbers}. */
    public static TableFile readUntimed(InputFiles files, String location) {
        TableFile table = readRows(files, location, "two or more values");
        table.firstColumn = "column 1";
        return table;
    }

    private static TableFile readRows(InputFiles files, String location, String contents) {
        List<String> lines = TextFiles.read(files, location)
                .lines()
                .map(CommentLines::withoutTrailing)
                .toList();
        TableFile table = new TableFile(location, lines, contents);
        if (table.rows.size() < 2) {
            table.refuseTextBeforeTime(lines);
            throw new BadInputException(location + ": it needs two or more rows that hold " + contents + ", as"
                    + " plain numbers between commas, semicolons, tabs or spaces");
        }
        table.checkWidths();
        return table;
    }

    public int columnCount() {
        return rows.stream().mapToInt(Row::width).max().orElse(0);
    }

    /** The column with this title; if there is none, the column whose title differs only in capitalization. */
    public int columnNamed(String name) {
        List<Row> candidates = titleRows();
        for (Predicate<String> matches : List.<Predicate<String>>of(name::equals, name::equalsIgnoreCase)) {
            for (Row row : candidates) {
                int[] found = IntStream.range(0, row.cells().size())
                        .filter(column -> matches.test(row.cell(column)))
                        .toArray();
                if (found.length > 1) {
                    throw error(row, "several columns are called " + name + "; give the column's number");
                }
                if (found.length == 1) {
                    return found[0];
                }
            }
        }
        if (candidates.isEmpty()) {
            throw new BadInputException(location + ": no header has a title for each of its " + columnCount()
                    + " columns; give the column's number");
        }
        List<String> titles =
                candidates.stream().flatMap(row -> row.cells().stream()).toList();
        throw error(
                candidates.get(0),
                "no column is called " + name + Spelling.suggestion(name, titles) + "; the titles are "
                        + Phrases.someOf(titles));
    }

    public synchronized TimeTable column(int column, Formula scale) {
        return columns.computeIfAbsent(column, this::readColumn).scaledBy(scale);
    }

    /** The values of these columns, row by row. */
    public List<List<Double>> numbers(List<Integer> wanted) {
        List<List<Double>> values = rows.stream()
                .map(row -> wanted.stream().map(column -> number(row, column)).toList())
                .toList();
        DecimalMarks.check(
                location,
                rows.stream()
                        .map(row -> new Row(
                                row.line(), wanted.stream().map(row::cell).toList()))
                        .toList(),
                separator.usualDecimalMark());
        return values;
    }

    /** What is read of the file for this column, before any scale, in one line. */
    public String describe(int column) {
        TimeTable table = column(column, new Formula.Constant(1));
        return titled(column) + " over " + titled(0) + "; " + rows.size() + " rows in lines "
                + rows.get(0).line() + " to " + rows.get(rows.size() - 1).line() + "; " + table.ranges();
    }

    private String titled(int column) {
        return "column " + (column + 1)
                + headerRows().stream()
                        .reduce((units, titles) -> titles)
                        .map(row -> row.cell(column))
                        .filter(title -> !title.isEmpty())
                        .map(title -> " " + Printable.of(Row.quoted(title)))
                        .orElse("");
    }

    private TimeTable readColumn(int column) {
        List<List<Double>> pairs = numbers(List.of(0, column));
        double[] times = pairs.stream().mapToDouble(pair -> pair.get(0)).toArray();
        double[] values = pairs.stream().mapToDouble(pair -> pair.get(1)).toArray();
        for (int i = 1; i < times.length; i++) {
            if (times[i] <= times[i - 1]) {
                throw error(
                        rows.get(i),
                        "the time " + rows.get(i).cell(0) + " does not come after "
                                + rows.get(i - 1).cell(0) + "; times must rise, so give a jump a short duration");
            }
        }
        return new TimeTable(times, values, new Formula.Constant(1));
    }

    private void add(Row row) {
        if (row.cells().isEmpty()) {
            return;
        }
        if (rows.isEmpty() && !row.isData()) {
            headings.add(0, row);
            header = row;
            mistypedRow = mistypedRow == null && row.beginsLikeData() ? row : mistypedRow;
            return;
        }
        if (rows.isEmpty() && header != null && (mistypedRow != null || header.resembles(row))) {
            throw neitherHeaderNorData(mistypedRow == null ? header : mistypedRow);
        }
        rows.add(row);
    }

    private BadInputException neitherHeaderNorData(Row row) {
        return error(
                row,
                Row.quoted(separator.join(row.cells()))
                        + " is neither a header nor " + contents + " in plain numbers;"
                        + " take units out of the rows, and if it is a title, put # before it");
    }

    /** A stray or missing separator would shift the columns. */
    private void checkWidths() {
        // The header may be followed by a shorter row of units.
        int titles = headings.stream()
                .dropWhile(row -> !row.equals(header))
                .limit(2)
                .mapToInt(row -> row.cells().size())
                .max()
                .orElse(0);
        boolean titled = separator != Separator.SPACE && titles > 1;
        Row first = rows.get(0);
        for (Row row : rows) {
            if (row.isData() && (titled ? row.width() > titles : row.width() != first.width())) {
                throw error(
                        row,
                        "the row has " + row.width() + " columns, but "
                                + (titled
                                        ? "the header has " + titles
                                        : "line " + first.line() + " has " + first.width())
                                + "; is a value missing, or is there an extra separator, as inside a number?");
            }
        }
    }

    /** Data frames are saved with the row's number in an untitled first column, which would be taken for the time. */
    private void checkTimeComesFirst() {
        if (titleRows().stream().anyMatch(row -> TimeTitles.isTime(row.cell(0)))) {
            return;
        }
        int count = columnCount();
        for (Row row : titleRows()) {
            boolean numbered = row.cell(0).isEmpty() && row.equals(header) && count > 2;
            if (numbered || row.cells().stream().anyMatch(TimeTitles::isTime)) {
                throw timeIsNotFirst(row);
            }
        }
        List<Row> near = headerRows();
        Predicate<String> suggestsTime = TimeTitles::suggestsTime;
        if (near.stream().map(row -> row.cell(0)).anyMatch(suggestsTime.or(TimeTitles::isUnitOfTime))) {
            return;
        }
        boolean unitsSuggestTime =
                near.size() > 1 && near.get(0).cells().stream().anyMatch(TimeTitles::isUnitOfTime);
        if (unitsSuggestTime
                || near.stream().flatMap(row -> row.cells().stream()).anyMatch(suggestsTime)) {
            throw timeIsNotFirst(near.get(near.size() - 1));
        }
        // Between spaces, titles of several words cannot be matched with the columns, but the first word can.
        for (Row row : headings.subList(0, Math.min(2, headings.size()))) {
            if (separator == Separator.SPACE
                    && count > 2
                    && TimeTitles.isCounter(row.cell(0))
                    && row.cells().stream().anyMatch(suggestsTime)) {
                throw timeIsNotFirst(row);
            }
        }
    }

    /** With text in the first column no line is a row of numbers, so the separator is not known either. */
    private void refuseTextBeforeTime(List<String> lines) {
        String lastLine = lines.stream().filter(line -> !line.isBlank()).reduce("", (earlier, later) -> later);
        for (Separator candidate : Separator.values()) {
            Row last = new Row(0, candidate.split(lastLine));
            for (int i = 0; i < Math.min(lines.size(), MAX_HEADER_LINE); i++) {
                Row row = new Row(i + 1, candidate.split(CommentLines.withoutMark(lines.get(i))));
                for (int column = 1; column < row.cells().size(); column++) {
                    if (TimeTitles.suggestsTime(row.cell(column))
                            && Numerals.isNumber(last.cell(column))
                            && !Numerals.isNumber(last.cell(0))) {
                        throw timeIsNotFirst(row);
                    }
                }
            }
        }
    }

    private BadInputException timeIsNotFirst(Row titles) {
        return error(
                titles,
                "the first column must be the time, but it "
                        + (titles.cell(0).isEmpty()
                                ? "has no title; does it number the rows?"
                                : "is called " + titles.cell(0) + "; put the time first, or call that column time"));
    }

    /** The row of units, if there is one, and then the titles. Prose above a header is neither. */
    private List<Row> headerRows() {
        List<Row> all = titleRows();
        List<Row> near = all.stream()
                .skip(header == null ? 0 : Math.max(0, all.indexOf(header)))
                .limit(2)
                .toList();
        boolean units = near.size() == 2 && near.get(0).cells().stream().anyMatch(TimeTitles::isUnitOfTime);
        return units ? near : near.stream().limit(1).toList();
    }

    /** Between spaces, a title of two words would shift the others, so the count must be exact. */
    private List<Row> titleRows() {
        int count = columnCount();
        return headings.stream()
                .filter(row -> separator == Separator.SPACE
                        ? row.cells().size() == count
                        : row.cells().size() >= count)
                .toList();
    }

    private double number(Row row, int column) {
        String cell = row.cell(column);
        String subject = column == 0 ? firstColumn : "column " + (column + 1);
        if (cell.isEmpty()) {
            throw error(row, subject + " is empty");
        }
        if (!Numerals.isNumber(cell) || !Double.isFinite(Numerals.valueOf(cell))) {
            throw error(
                    row,
                    subject + " is " + Row.quoted(cell)
                            + "; it must be a finite number, without unit or thousands separator"
                            + (column == 0 ? ", or the line must start with #" : ""));
        }
        return Numerals.valueOf(cell);
    }

    private BadInputException error(Row row, String cause) {
        return row.error(location, cause);
    }
}
