package multicastlab.network.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The least that makes an .xlsx file. */
public final class Workbooks {
    private Workbooks() {}

    /** A sheet from rows of cells between commas. "@" starts a date or time as Excel counts it, and "=" a formula. */
    public static String sheet(String... rows) {
        StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
        for (int row = 0; row < rows.length; row++) {
            xml.append("<row r='" + (row + 1) + "'>");
            Stream.of(rows[row].split(",")).map(Workbooks::cell).forEach(xml::append);
            xml.append("</row>");
        }
        return xml + "</sheetData></worksheet>";
    }

    private static String cell(String text) {
        if (text.startsWith("@") || text.startsWith("=")) {
            return text.startsWith("@")
                    ? "<c s='1'><v>" + text.substring(1) + "</v></c>"
                    : "<c><f>" + text.substring(1) + "</f></c>";
        }
        return text.matches("[\\d.]+")
                ? "<c><v>" + text + "</v></c>"
                : "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    /** A workbook of these sheets, in the order of their names. */
    public static byte[] of(Map<String, String> sheets) {
        Map<String, String> parts = new TreeMap<>();
        StringBuilder book = new StringBuilder(
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>");
        StringBuilder targets = new StringBuilder("<Relationships>");
        new TreeMap<>(sheets).forEach((name, xml) -> {
            book.append("<sheet name='" + name + "' r:id='" + name + "'/>");
            targets.append("<Relationship Id='" + name + "' Target='worksheets/" + name + ".xml'/>");
            parts.put("xl/worksheets/" + name + ".xml", xml);
        });
        parts.put("xl/workbook.xml", book + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", targets + "</Relationships>");
        parts.put("xl/styles.xml", "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/></cellXfs></styleSheet>");
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/styles.xml' ContentType='application/"
                        + "vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>");
        return zip(parts);
    }

    public static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTimeLocal(LocalDateTime.of(2026, 1, 1, 0, 0)); // The same bytes on every run.
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
