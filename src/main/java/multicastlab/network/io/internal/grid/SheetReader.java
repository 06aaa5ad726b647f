package multicastlab.network.io.internal.grid;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import multicastlab.network.Names;
import multicastlab.network.Text;
import multicastlab.network.io.internal.cell.CellText;
import multicastlab.network.io.internal.cell.Numeral;
import multicastlab.network.io.internal.fault.Limit;
import multicastlab.network.io.internal.fault.Origin;
import multicastlab.network.io.internal.text.InputFile;
import multicastlab.progress.Progress;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The sheets of an Excel workbook as text: numbers at full precision, dates and times as in ISO 8601. */
final class SheetReader {
    /** A column past Excel's last, for which the library would set aside gigabytes. */
    private static final Pattern FAR_COLUMN = Pattern.compile("\\sr\\s*=\\s*[\"'][$A-Za-z&]{4}");

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[(?![hms]+\\])[^\\]]*\\]|[\\\\_*].|General");

    private final InputFile file;
    private long cellCount;

    private SheetReader(InputFile file) {
        this.file = file;
    }

    static List<Grid> read(InputFile file) {
        try {
            SheetReader reader = new SheetReader(file);
            boolean styled = reader.checkArchive().contains("xl/styles.xml");
            try (ReadableWorkbook book = new ReadableWorkbook(file.open(), new ReadingOptions(styled, true))) {
                return reader.grids(book.getSheets().toList());
            }
        } catch (Origin.Fault | CancellationException e) {
            throw e;
        } catch (IOException | RuntimeException e) { // The library meets damage with exceptions of many kinds.
            throw file.origin()
                    .error("The workbook or zip archive is damaged or cut short."
                            + " Save it again, or save the sheet as CSV.");
        }
    }

    /** Unpacks every part once to hold the limit, since the sizes that an archive states can be false. */
    private List<String> checkArchive() throws IOException {
        List<String> parts = new ArrayList<>();
        long size = 0;
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(
                        new SeekableInMemoryByteChannel(file.open().readAllBytes()))
                .get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                Progress.checkInterrupt();
                // A workbook uses no other method, and some would need a library that is not here.
                if (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED) {
                    throw new IOException("Unknown compression");
                }
                try (InputStream in = zip.getInputStream(entry)) {
                    byte[] bytes = in.readNBytes((int) (Limit.BYTES.most() - size) + 1);
                    size += bytes.length;
                    Limit.BYTES.check(size, file.origin(), 0);
                    if (entry.getName().contains("worksheets/")
                            && FAR_COLUMN.matcher(new String(bytes, ISO_8859_1)).find()) {
                        throw new IOException("No such column");
                    }
                }
                parts.add(entry.getName());
            }
        }
        if (parts.stream().noneMatch(part -> part.matches("xl/workbook\\d*\\.xml"))) {
            throw file.origin()
                    .error("This is a zip archive, but no .xlsx workbook. It holds " + Text.list(parts)
                            + ". Unpack it; save an .ods or .xlsb sheet as .xlsx,"
                            + " a Gephi project as GraphML, and .npz with numpy.savetxt.");
        }
        return parts;
    }

    private List<Grid> grids(List<Sheet> sheets) throws IOException {
        String chosen = file.settings().sheet();
        List<Grid> grids = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (chosen == null
                    ? sheet.getVisibility() == SheetVisibility.VISIBLE
                    : sheet.getName().equalsIgnoreCase(chosen)) {
                grids.add(grid(sheet, chosen == null && sheets.size() > 1));
            }
        }
        if (chosen != null && grids.isEmpty()) {
            throw file.origin()
                    .error(Names.unknown(
                            "sheet", chosen, sheets.stream().map(Sheet::getName).toList()));
        }
        grids.removeIf(grid -> grid.rows().isEmpty());
        if (grids.isEmpty()) {
            throw file.origin()
                    .error(
                            chosen == null
                                    ? "The workbook is empty."
                                    : "The sheet " + Origin.quote(chosen) + " is empty.");
        }
        return grids;
    }

    private Grid grid(Sheet sheet, boolean oneOfSeveral) throws IOException {
        String name = Origin.quote(sheet.getName());
        Origin origin = new Origin(file.origin().name() + ", sheet " + name, "row");
        List<GridRow> records = new ArrayList<>();
        try (Stream<Row> rows = sheet.openStream()) {
            rows.forEach(row -> {
                Progress.checkInterrupt();
                cellCount += row.getCellCount();
                Limit.ITEMS.check(cellCount, origin, row.getRowNum());
                Limit.ROWS.check(records.size(), origin, row.getRowNum());
                List<String> cells =
                        row.stream().map(cell -> cell == null ? "" : text(cell)).toList();
                cells.forEach(cell -> Limit.LINE.check(cell.length(), origin, row.getRowNum()));
                records.add(GridRow.of(
                        row.getRowNum(), cells, !cells.isEmpty() && cells.get(0).startsWith("# ")));
            });
        }
        List<String> notices = oneOfSeveral
                ? List.of("Read the sheet " + name + ". For another, use ReadOptions.withSheet.")
                : List.of();
        return Grid.of(origin, records, Grid.TYPED, file.settings().decimalMark(), notices);
    }

    private String text(Cell cell) {
        if (!(cell.getValue() instanceof BigDecimal number)) {
            // A formula has no value until a spreadsheet has saved it.
            return cell.getValue() == null && cell.getFormula() != null
                    ? "=" + cell.getFormula()
                    : CellText.trim(cell.getText());
        }
        String format = LITERALS.matcher(Objects.requireNonNullElse(cell.getDataFormatString(), ""))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
        if (format.matches(".*[ymdhs].*") || isAsianDate(cell.getDataFormatId())) {
            return time(cell, number.doubleValue(), format);
        }
        String digits = Numeral.exact(number.doubleValue());
        // A further zero keeps 1.125 from passing for 1125.
        String clear = digits.matches("-?[1-9]\\d{0,2}\\.\\d{3}") ? digits + "0" : digits;
        return clear.replace('.', Objects.requireNonNullElse(file.settings().decimalMark(), '.'));
    }

    /** These built-in formats have no format string. */
    private static boolean isAsianDate(@Nullable Integer id) {
        return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58));
    }

    private static String time(Cell cell, double days, String format) {
        if (days < 1 || format.contains("[")) {
            long millis = Math.round(days * 86_400_000);
            return Text.format(
                            "%02d:%02d:%02d.%03d",
                            millis / 3_600_000, millis / 60_000 % 60, millis / 1000 % 60, millis % 1000)
                    .replace(".000", "");
        }
        LocalDateTime moment = cell.asDate();
        return moment.format(
                days % 1 == 0 && !format.contains("h")
                        ? DateTimeFormatter.ISO_LOCAL_DATE
                        : DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    }
}
