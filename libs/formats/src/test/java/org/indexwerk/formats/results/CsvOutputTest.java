package org.indexwerk.formats.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvOutputTest {
    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1+1", " =1+1", "-"})
    void textNeverBecomesAFormula(String text) throws IOException {
        assertThat(written(text)).isEqualTo("'" + text + "\n");
    }

    @Test
    void negativeNumbersStayNumbers() throws IOException {
        assertThat(written(-0.5, new BigDecimal("-1.50"), -3, "-0.25")).isEqualTo("-0.5,-1.50,-3,-0.25\n");
    }

    @Test
    void numbersKeepAllTheirDigitsAndHaveNoExponent() throws IOException {
        assertThat(written(1.5e-9, 4e10, 100.0, 102.34499999999998, new BigDecimal("1E+3")))
                .isEqualTo("0.0000000015,40000000000,100,102.34499999999998,1000\n");
    }

    @Test
    void commasQuotesAndLineBreaksStayInTheirCell() throws IOException {
        assertThat(written("a,b", "say \"hi\"", "two\nlines", null, "end"))
                .isEqualTo("\"a,b\",\"say \"\"hi\"\"\",\"two\nlines\",,end\n");
    }

    private static String written(Object... cells) throws IOException {
        StringWriter text = new StringWriter();
        CsvOutput csv = new CsvOutput(text);
        csv.row(cells);
        csv.flush();
        return text.toString();
    }
}
