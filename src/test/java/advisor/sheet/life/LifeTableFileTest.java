package advisor.sheet.life;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import advisor.advice.LifeTable;
import advisor.input.BadInput;
import advisor.json.Json;
import advisor.json.RetirementJson;
import advisor.sheet.table.Mapping;
import advisor.sheet.table.Reading;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LifeTableFileTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "age,male,female\n60,0.01,0.005\n61,0.02,0.015",
                "female,male,age\n0.005,0.01,60\n0.015,0.02,61",
                "Age;q (women);q (men)\n60;0,005;0,01\n61+;0,015;0,02\nSource: the actuary",
                "\"Life tables for males and females, 2020\",,,,,,,,\nBack to contents,,,,,,,,\nMales,,,,,Females,,,\nage,mx,qx,lx,,age,mx,qx,lx\n"
                        + "60,0.0101,0.01,1000,,60,0.0051,0.005,1000\n61,0.0202,0.02,990,,61,0.0151,0.015,995",
                "Exact age,Male,,Female,\n,Death probability,Number of lives,Death probability,Number of lives\n60,0.01,1000,0.005,1000\n61,0.02,990,0.015,995",
                "y,qy,x,qx\n60,0.005,60,0.01\n61,0.015,61,0.02",
                "Age,qy,qx\n60,0.005,0.01\n61,0.015,0.02",
                "Age,Men,Women\n,%,%\n60,1,0.5\n61,2,1.5",
                "Year  Age   Male  Female\n2022   60   0.01   0.005\n2022   61   0.02   0.015",
                "sex,age,qx\nM,60,1%\nM,61,2%\nF,60,0.5%\nF,61,1.5%"
            })
    void theUsualLayoutsGiveOneTable(String file) throws IOException {
        assertThat(Json.write(RetirementJson.write(read(file))))
                .isEqualTo("{\"fromAge\":60,\"male\":[0.01,0.02],\"female\":[0.005,0.015]}");
    }

    @Test
    void oneColumnIsForAll() throws IOException {
        assertThat(read("Age,qx\n90,0.2\n91,1").any())
                .map(BigDecimal::doubleValue)
                .containsExactly(0.2, 1.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age,qx/60,0.01/61,1.2          | row 3, column B (qx): "1.2" is outside 0 to 1
            age,qx/60,0.01/62,0.02         | no figure for age 61
            age,qx/60,0.01/61-65,0.02      | is not a single age
            age,qx/60,0.01/60,0.02         | a second figure for age 60
            age,qx/60,0.01/61,             | row 3, column B
            age,male/60,0.01               | female is missing
            age,mx,lx/60,0.01,1000         | no chance of dying
            age,qx,select/60,0.01,0.02     | "select" is not read
            age,qx/,per 1000/30,0.9        | are not q
            age,qx/60,0.99/61,0.98         | falls with age
            age,M,F/60,0.01,0.005          | --column "F=female"
            year,qx/2020,0.01              | no column of ages
            """)
    void whatIsNoLifeTableIsRefused(String rows, String reason) {
        assertThatThrownBy(() -> read(rows.replace('/', '\n')))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(reason);
    }

    private LifeTable read(String text) throws IOException {
        Path file = Files.writeString(directory.resolve("table.csv"), text);
        List<LifeTable> read = new ArrayList<>();
        new Reading("f", null, new Mapping(), true, notice -> {})
                .run(reading -> read.add(LifeTableFile.read(file, reading)));
        return read.get(0);
    }
}
