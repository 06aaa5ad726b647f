package multicastlab.bench;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import multicastlab.network.Text;

/** Draws gap against time as a PNG, one line per method. It uses Java 2D, so that a benchmark needs no browser. */
final class QualityPlot {
    /** A method's total time and mean gap in percent at one effort. */
    record Point(String method, int effort, double seconds, double gap) {}

    private static final int WIDTH = 1200;
    private static final int HEIGHT = 700;
    private static final int MARGIN = 100;
    private static final int MOST_TICKS = 7;
    private static final int DOT = 14;
    private static final List<Color> COLOURS = List.of(new Color(0x0072B2), new Color(0xD55E00));

    /** From 0 to a round number beyond all points. */
    private record Axis(double step, int ticks) {
        static Axis of(List<Point> points, ToDoubleFunction<Point> value) {
            double most = 1.05
                    * Math.max(1e-3, points.stream().mapToDouble(value).max().orElseThrow());
            double power = Math.pow(10, Math.floor(Math.log10(most / MOST_TICKS)));
            double step = power
                    * List.of(1, 2, 5, 10).stream()
                            .filter(factor -> factor * power * MOST_TICKS >= most)
                            .findFirst()
                            .orElse(10);
            return new Axis(step, (int) Math.ceil(most / step));
        }

        int pixels(double value, int length) {
            return (int) Math.round(value / (step * ticks) * (length - 2 * MARGIN));
        }
    }

    private final Graphics2D pen;
    private final Axis time;
    private final Axis gap;

    private QualityPlot(Graphics2D pen, List<Point> points) {
        this.pen = pen;
        time = Axis.of(points, Point::seconds);
        gap = Axis.of(points, Point::gap);
    }

    static void write(String title, List<Point> points, Path file) throws IOException {
        System.setProperty("java.awt.headless", "true");
        BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_INT_RGB);
        QualityPlot plot = new QualityPlot(image.createGraphics(), points);
        plot.frame(title);
        List<String> methods = points.stream().map(Point::method).distinct().toList();
        for (String method : methods) {
            plot.curve(
                    points.stream().filter(point -> point.method.equals(method)).toList(), methods.indexOf(method));
        }
        ImageIO.write(image, "png", file.toFile());
    }

    private int x(double seconds) {
        return MARGIN + time.pixels(seconds, WIDTH);
    }

    private int y(double percent) {
        return HEIGHT - MARGIN - gap.pixels(percent, HEIGHT);
    }

    private void frame(String title) {
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 20));
        pen.setColor(Color.WHITE);
        pen.fillRect(0, 0, WIDTH, HEIGHT);
        pen.setColor(new Color(0xE0E0E0));
        for (int tick = 0; tick <= gap.ticks; tick++) {
            pen.drawLine(MARGIN, y(tick * gap.step), WIDTH - MARGIN, y(tick * gap.step));
        }
        pen.setColor(Color.DARK_GRAY);
        for (int tick = 0; tick <= gap.ticks; tick++) {
            centre(Text.number(tick * gap.step) + "%", MARGIN / 2, y(tick * gap.step) + 7);
        }
        for (int tick = 0; tick <= time.ticks; tick++) {
            centre(Text.number(tick * time.step), x(tick * time.step), HEIGHT - MARGIN + 32);
        }
        centre(title + ". Mean gap to the best known cost", WIDTH / 2, MARGIN / 2);
        centre("Seconds for all files. Each point is marked with its effort or iterations", WIDTH / 2, HEIGHT - 25);
    }

    private void curve(List<Point> points, int number) {
        int[] xs = points.stream().mapToInt(point -> x(point.seconds)).toArray();
        int[] ys = points.stream().mapToInt(point -> y(point.gap)).toArray();
        pen.setColor(COLOURS.get(number));
        pen.setStroke(new BasicStroke(3));
        pen.drawPolyline(xs, ys, xs.length);
        for (int i = 0; i < xs.length; i++) {
            pen.fillOval(xs[i] - DOT / 2, ys[i] - DOT / 2, DOT, DOT);
            String name = i == xs.length - 1 ? "  " + points.get(i).method : "";
            pen.drawString(points.get(i).effort + name, xs[i] + DOT / 2, ys[i] - DOT);
        }
    }

    private void centre(String text, int x, int y) {
        pen.drawString(text, x - pen.getFontMetrics().stringWidth(text) / 2, y);
    }
}
