package catsheet.workbook.template;

import java.util.List;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xddf.usermodel.XDDFColor;
import org.apache.poi.xddf.usermodel.XDDFLineProperties;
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
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFSheet;

/**
 * A native chart of a grid: a curve for each column against the first, named by the row above it.
 */
record Curves(Axis across, Axis up) {
  /** Light to dark, so that the curves' order shows in print too. */
  private static final List<String> COLOURS =
      List.of("9DC3E6", "5B9BD5", "2E75B6", "1F4E79", "0B1F33");

  /** An axis's title and number format. */
  record Axis(String title, String format) {}

  void draw(Page source, String grid, Page page, String place) {
    XSSFSheet sheet = source.sheet();
    CellRangeAddress cells = CellRangeAddress.valueOf(grid);
    CellRangeAddress frame = CellRangeAddress.valueOf(place);
    XSSFDrawing drawing = page.sheet().createDrawingPatriarch();
    XSSFChart chart =
        drawing.createChart(
            drawing.createAnchor(
                0,
                0,
                0,
                0,
                frame.getFirstColumn(),
                frame.getFirstRow(),
                frame.getLastColumn() + 1,
                frame.getLastRow() + 1));
    chart.getCTChartSpace().addNewRoundedCorners().setVal(false);
    chart.setAutoTitleDeleted(true);
    chart.getOrAddLegend().setPosition(LegendPosition.RIGHT);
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
      series.setMarkerStyle(MarkerStyle.NONE);
      series.setLineProperties(line(COLOURS.get(column - cells.getFirstColumn() - 1), 2));
    }
    chart.plot(data);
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
