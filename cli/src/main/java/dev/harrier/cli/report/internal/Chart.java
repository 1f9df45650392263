package dev.harrier.cli.report.internal;

import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** A line chart as inline SVG. Its colours are the page's, by the classes {@code c0} to {@code c9}. */
public final class Chart {
    private static final int WIDTH = 880;
    private static final int HEIGHT = 300;
    private static final int LEFT = 64;
    private static final int RIGHT = WIDTH - 20;
    private static final int TOP = 12;
    private static final int BOTTOM = HEIGHT - 48;
    private static final int COLOURS = 10;

    public record Point(double x, double y) {}

    /** @param band the outline of an area to shade with it; may be empty */
    public record Curve(String name, int colour, List<Point> line, List<Point> band) {}

    /** @param ticks their labels, by value; the axis runs from the first to the last */
    public record Axis(String title, NavigableMap<Double, String> ticks) {
        /** Round ticks that take in zero, {@code least} and all the values. */
        public static Axis covering(String title, double least, DoubleStream values) {
            DoubleSummaryStatistics range =
                    DoubleStream.concat(values, DoubleStream.of(0, least)).summaryStatistics();
            double rough = (range.getMax() - range.getMin()) / 7;
            BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(rough)));
            double ratio = rough / unit.doubleValue();
            BigDecimal step = unit.multiply(BigDecimal.valueOf(ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10));
            NavigableMap<Double, String> ticks = new TreeMap<>();
            long last = (long) Math.ceil(range.getMax() / step.doubleValue());
            for (long i = (long) Math.floor(range.getMin() / step.doubleValue()); i <= last; i++) {
                BigDecimal tick = step.multiply(BigDecimal.valueOf(i));
                ticks.put(tick.doubleValue(), tick.stripTrailingZeros().toPlainString());
            }
            return new Axis(title, ticks);
        }

        double place(double value, int from, int to) {
            return from + (to - from) * (value - ticks.firstKey()) / (ticks.lastKey() - ticks.firstKey());
        }
    }

    private Chart() {}

    static String swatch(int colour) {
        return "<i class=\"c" + colour % COLOURS + "\"></i>";
    }

    static String draw(Axis x, Axis y, List<Curve> curves) {
        StringBuilder svg = new StringBuilder("<figure><figcaption>");
        curves.forEach(curve -> svg.append("<span>" + swatch(curve.colour()) + Page.escape(curve.name()) + "</span>"));
        svg.append(format(
                "</figcaption><svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s, by %s\">\n",
                WIDTH, HEIGHT, y.title(), x.title()));
        x.ticks().forEach((value, label) -> {
            double at = x.place(value, LEFT, RIGHT);
            svg.append(format(
                    "<path class=\"grid\" d=\"M%.1f %dV%d\"/><text x=\"%.1f\" y=\"%d\">%s</text>\n",
                    at, TOP, BOTTOM, at, BOTTOM + 18, label));
        });
        y.ticks().forEach((value, label) -> {
            double at = y.place(value, BOTTOM, TOP);
            svg.append(format(
                    "<path class=\"%s\" d=\"M%d %.1fH%d\"/><text class=\"end\" x=\"%d\" y=\"%.1f\">%s</text>\n",
                    value == 0 ? "zero" : "grid", LEFT, at, RIGHT, LEFT - 8, at + 4, label));
        });
        svg.append(format("<text x=\"%d\" y=\"%d\">%s</text>", (LEFT + RIGHT) / 2, HEIGHT - 8, x.title()));
        svg.append(
                format("<text transform=\"translate(12 %d) rotate(-90)\">%s</text>\n", (TOP + BOTTOM) / 2, y.title()));
        for (Curve curve : curves) {
            svg.append(format(
                    "<g class=\"c%d\"><polygon points=\"%s\"/><polyline points=\"%s\"/></g>\n",
                    curve.colour() % COLOURS, points(x, y, curve.band()), points(x, y, curve.line())));
        }
        return svg + "</svg></figure>\n";
    }

    private static String points(Axis x, Axis y, List<Point> points) {
        return points.stream()
                .map(point -> format("%.1f,%.1f", x.place(point.x(), LEFT, RIGHT), y.place(point.y(), BOTTOM, TOP)))
                .collect(Collectors.joining(" "));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
