package catsheet.workbook.template;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.util.Units;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFLineProperties;
import org.apache.poi.xddf.usermodel.XDDFNoFillProperties;
import org.apache.poi.xddf.usermodel.XDDFShapeProperties;
import org.apache.poi.xddf.usermodel.XDDFSolidFillProperties;
import org.apache.poi.xddf.usermodel.chart.AxisPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickLabelPosition;
import org.apache.poi.xddf.usermodel.chart.AxisTickMark;
import org.apache.poi.xddf.usermodel.chart.ChartTypes;
import org.apache.poi.xddf.usermodel.chart.LegendPosition;
import org.apache.poi.xddf.usermodel.chart.MarkerStyle;
import org.apache.poi.xddf.usermodel.chart.XDDFDataSourcesFactory;
import org.apache.poi.xddf.usermodel.chart.XDDFNumericalDataSource;
import org.apache.poi.xddf.usermodel.chart.XDDFScatterChartData;
import org.apache.poi.xddf.usermodel.chart.XDDFValueAxis;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFClientAnchor;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/**
 * A native chart of a grid: a curve for each column against the first, named by the row above it.
 *
 * @param startsWithDots whether the first curve is data, drawn as points
 */
record Curves(
    Workings workings, Workings.Range grid, Axis across, Axis up, boolean startsWithDots) {
  /** Light to dark, so that the curves' order shows in print too. */
  private static final List<String> SHADES =
      List.of("9DC3E6", "5B9BD5", "2E75B6", "1F4E79", "0B1F33");

  private static final List<String> CONTRASTS = List.of("1F4E79", "E07B28", "9DC3E6");

  private static final int PAGE_COLUMNS = 6;

  /** An axis's title and number format. */
  record Axis(String title, String format, boolean isLogarithmic) {
    Axis(String title, String format) {
      this(title, format, false);
    }
  }

  Curves(Workings workings, Workings.Range grid, Axis across, Axis up) {
    this(workings, grid, across, up, false);
  }

  /** Over so many rows, and between two shares of the page's width. */
  void draw(Page page, int top, int rows, double from, double to) {
    XSSFSheet sheet = workings.page().sheet();
    CellRangeAddress cells = CellRangeAddress.valueOf(grid.local());
    XSSFDrawing drawing = page.sheet().createDrawingPatriarch();
    XSSFClientAnchor frame = drawing.createAnchor(0, 0, 0, 0, 0, top - 1, 0, top - 1 + rows);
    place(page.sheet(), from, frame::setCol1, frame::setDx1);
    place(page.sheet(), to, frame::setCol2, frame::setDx2);
    XSSFChart chart = drawing.createChart(frame);
    chart.getCTChartSpace().addNewRoundedCorners().setVal(false);
    chart.setAutoTitleDeleted(true);
    chart.getOrAddLegend().setPosition(LegendPosition.TOP);
    chart.getOrAddLegend().setOverlay(false);
    XDDFScatterChartData data =
        (XDDFScatterChartData)
            chart.createData(
                ChartTypes.SCATTER,
                axis(chart, AxisPosition.BOTTOM, across),
                axis(chart, AxisPosition.LEFT, up));
    data.setVaryColors(false);
    for (int column = cells.getFirstColumn() + 1; column <= cells.getLastColumn(); column++) {
      XDDFScatterChartData.Series series =
          (XDDFScatterChartData.Series)
              data.addSeries(
                  columnOf(sheet, cells, cells.getFirstColumn()), columnOf(sheet, cells, column));
      series.setTitle(
          "", new CellReference(sheet.getSheetName(), cells.getFirstRow() - 1, column, true, true));
      series.setSmooth(false);
      style(series, column - 1);
    }
    chart.plot(data);
  }

  /** Finds the column, and the distance into it, at a share of the page's width. */
  private static void place(XSSFSheet sheet, double share, IntConsumer column, IntConsumer offset) {
    double left =
        share * IntStream.range(0, PAGE_COLUMNS).mapToDouble(sheet::getColumnWidthInPixels).sum();
    int at = 0;
    while (left > sheet.getColumnWidthInPixels(at) - 1) {
      left -= sheet.getColumnWidthInPixels(at++);
    }
    column.accept(at);
    offset.accept(Units.pixelToEMU((int) Math.max(0, left)));
  }

  private void style(XDDFScatterChartData.Series series, int curve) {
    String colour = (grid.columns() - 1 > CONTRASTS.size() ? SHADES : CONTRASTS).get(curve);
    XDDFLineProperties line = line(colour, 2);
    series.setMarkerStyle(MarkerStyle.NONE);
    if (startsWithDots && curve == 0) {
      series.setMarkerStyle(MarkerStyle.CIRCLE);
      series.setMarkerSize((short) 4);
      XDDFShapeProperties dot = new XDDFShapeProperties();
      dot.setFillProperties(line.getFillProperties());
      series.getCTScatterSer().getMarker().setSpPr(dot.getXmlObject());
      series.setFillProperties(line.getFillProperties());
      line.setFillProperties(new XDDFNoFillProperties());
    }
    series.setLineProperties(line);
  }

  /** Without values, which POI would try to calculate itself. The recalculation fills them in. */
  private static XDDFNumericalDataSource<Double> columnOf(
      XSSFSheet sheet, CellRangeAddress grid, int column) {
    CellRangeAddress cells =
        new CellRangeAddress(grid.getFirstRow(), grid.getLastRow(), column, column);
    return XDDFDataSourcesFactory.fromArray(
        new Double[] {0.0}, cells.formatAsString(sheet.getSheetName(), true));
  }

  private static XDDFValueAxis axis(XSSFChart chart, AxisPosition position, Axis look) {
    XDDFValueAxis axis = chart.createValueAxis(position);
    axis.setTitle(look.title);
    if (look.isLogarithmic) {
      axis.setLogBase(10);
    }
    axis.setNumberFormat(look.format);
    axis.getOrAddTextProperties().setFontSize(8.0);
    axis.setTickLabelPosition(AxisTickLabelPosition.LOW);
    axis.setMajorTickMark(AxisTickMark.NONE);
    axis.getOrAddMajorGridProperties().setLineProperties(line("E3E3E3", 0.5));
    axis.getOrAddShapeProperties().setLineProperties(line("999999", 0.75));
    return axis;
  }

  private static XDDFLineProperties line(String colour, double points) {
    XDDFLineProperties line = new XDDFLineProperties();
    line.setFillProperties(new XDDFSolidFillProperties(XDDFColor.from(Look.rgb(colour))));
    line.setWidth(points);
    return line;
  }
}
