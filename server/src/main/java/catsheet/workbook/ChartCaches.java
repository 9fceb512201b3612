package catsheet.workbook;

import catsheet.function.Value;
import catsheet.numerics.NumberText;
import java.util.List;
import java.util.Optional;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlObject;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTNumData;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTNumRef;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTNumVal;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTStrData;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTStrRef;
import org.openxmlformats.schemas.drawingml.x2006.chart.CTStrVal;

/**
 * Renews the copy of its data that each chart keeps, which previews and protected view draw from.
 */
final class ChartCaches {
  private static final String SELECT =
      "declare namespace c='http://schemas.openxmlformats.org/drawingml/2006/chart' .//c:";

  private ChartCaches() {}

  static void renew(XSSFWorkbook workbook, Recalculation results) {
    for (int sheet = 0; sheet < workbook.getNumberOfSheets(); sheet++) {
      XSSFDrawing drawing = workbook.getSheetAt(sheet).getDrawingPatriarch();
      for (XSSFChart chart : drawing == null ? List.<XSSFChart>of() : drawing.getCharts()) {
        for (XmlObject found : chart.getCTChartSpace().selectPath(SELECT + "numRef")) {
          if (found instanceof CTNumRef reference) {
            cellsOf(reference.getF(), sheet, results).ifPresent(cells -> renew(reference, cells));
          }
        }
        for (XmlObject found : chart.getCTChartSpace().selectPath(SELECT + "strRef")) {
          if (found instanceof CTStrRef reference) {
            cellsOf(reference.getF(), sheet, results).ifPresent(cells -> renew(reference, cells));
          }
        }
      }
    }
  }

  /** A chart writes a name of its own workbook as [0]!Name. */
  private static Optional<List<Value>> cellsOf(String formula, int sheet, Recalculation results) {
    return results
        .valueOf(formula.replace("[0]!", ""), sheet)
        .map(value -> Value.Grid.around(value).cells());
  }

  private static void renew(CTNumRef reference, List<Value> cells) {
    CTNumData cache =
        reference.isSetNumCache() ? reference.getNumCache() : reference.addNewNumCache();
    cache.setPtArray(new CTNumVal[0]);
    (cache.isSetPtCount() ? cache.getPtCount() : cache.addNewPtCount()).setVal(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      if (cells.get(i) instanceof Value.Numeric numeric) {
        CTNumVal point = cache.addNewPt();
        point.setIdx(i);
        point.setV(NumberText.exact(numeric.number()));
      }
    }
  }

  private static void renew(CTStrRef reference, List<Value> cells) {
    CTStrData cache =
        reference.isSetStrCache() ? reference.getStrCache() : reference.addNewStrCache();
    cache.setPtArray(new CTStrVal[0]);
    (cache.isSetPtCount() ? cache.getPtCount() : cache.addNewPtCount()).setVal(cells.size());
    for (int i = 0; i < cells.size(); i++) {
      Value cell = cells.get(i);
      if (cell instanceof Value.Text || cell instanceof Value.Numeric) {
        CTStrVal point = cache.addNewPt();
        point.setIdx(i);
        point.setV(
            cell instanceof Value.Numeric numeric
                ? NumberText.brief(numeric.number())
                : ((Value.Text) cell).text());
      }
    }
  }
}
