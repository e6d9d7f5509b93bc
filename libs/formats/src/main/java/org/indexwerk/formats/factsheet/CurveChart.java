package org.indexwerk.formats.factsheet;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.methods.futures.CurvePoint;

/**
 * One root's futures curve as a page draws it.
 *
 * @param line the points of an SVG polyline, in a box of {@value #WIDTH} by {@value #HEIGHT}
 */
public record CurveChart(String root, String line, List<Dot> dots) {
    private static final int WIDTH = 600;
    private static final int HEIGHT = 160;
    private static final int MARGIN = 36;

    /** One contract. {@code weight} is empty unless the index holds it. */
    public record Dot(String contract, String month, String price, String weight, int x, int y) {
        public boolean held() {
            return !weight.isEmpty();
        }
    }

    public static List<CurveChart> of(List<CurvePoint> points, List<Holding> holdings) {
        Map<String, Double> weights = holdings.stream().collect(Collectors.toMap(Holding::instrument, Holding::weight));
        return points.stream()
                .collect(Collectors.groupingBy(CurvePoint::root, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(curve -> chart(curve, weights))
                .toList();
    }

    private static CurveChart chart(List<CurvePoint> curve, Map<String, Double> weights) {
        DoubleSummaryStatistics prices =
                curve.stream().mapToDouble(CurvePoint::price).summaryStatistics();
        double range = prices.getMax() - prices.getMin();
        List<Dot> dots = new ArrayList<>();
        for (CurvePoint point : curve) {
            Double weight = weights.get(point.contract());
            double across = curve.size() == 1 ? 0.5 : dots.size() / (curve.size() - 1.0);
            double down = range == 0 ? 0.5 : (prices.getMax() - point.price()) / range;
            dots.add(new Dot(
                    point.contract(),
                    point.month(),
                    Words.number(point.price()),
                    weight == null ? "" : Words.percent(weight, 1),
                    (int) Math.round(MARGIN + across * (WIDTH - 2 * MARGIN)),
                    (int) Math.round(MARGIN + down * (HEIGHT - 2 * MARGIN))));
        }
        return new CurveChart(
                curve.get(0).root(),
                dots.stream().map(dot -> dot.x() + "," + dot.y()).collect(Collectors.joining(" ")),
                dots);
    }
}
