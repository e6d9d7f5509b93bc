package org.indexwerk.engine.methods.cash;

import static org.indexwerk.engine.Numbers.text;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.methodology.Calculation;
import org.indexwerk.engine.methodology.Calculator;
import org.indexwerk.engine.methodology.Input;
import org.indexwerk.engine.methodology.Journal;
import org.indexwerk.engine.parts.InterestRate;
import org.jspecify.annotations.Nullable;

/** L(t) = L(p) × (1 + rate × d / basis). */
final class CashCalculator implements Calculator {
    private final Calculation calculation;
    private final Cash rules;
    private final Journal journal;
    private double level;

    CashCalculator(Calculation calculation, Cash rules, @Nullable CashState state) {
        this.calculation = calculation;
        this.rules = rules;
        journal = calculation.journal();
        level = state == null ? 0 : state.level();
    }

    @Override
    public void start(LocalDate day, double startLevel) {
        if (!calculation.market().facts().rates().containsKey(rules.rate().id())) {
            throw new CalculationException(
                    "There is no rate " + rules.rate().id() + ". Add it to rates/, or correct the id.");
        }
        level = startLevel;
    }

    @Override
    public double levelAtClose(LocalDate lastClose, LocalDate day) {
        InterestRate rate = InterestRate.read(rules.rate(), day, calculation);
        rate.report(day, calculation);
        long days = ChronoUnit.DAYS.between(lastClose, day);
        double close = level * (1 + rate.over(days));
        if (journal.explaining()) {
            journal.line(Journal.LEVEL, "rate = " + rate.words() + "; d = " + days, rate.facts());
            journal.line(
                    Journal.LEVEL,
                    "level = L(p) × (1 + rate × d / basis) = " + text(level) + " × (1 + " + rate.workings(days) + ") = "
                            + text(close));
        }
        journal.ledger().book(Gain.Source.FINANCING, close - level);
        return close;
    }

    @Override
    public void nextPeriod(LocalDate day, double carried) {
        level = carried;
    }

    @Override
    public CashState save() {
        return new CashState(level);
    }

    @Override
    public String takeOver(IndexDefinition before, LocalDate lastClose, boolean replaces) {
        return "";
    }

    @Override
    public List<Input> inputs(LocalDate day) {
        return List.of();
    }

    @Override
    public List<Holding> holdings(LocalDate lastClose) {
        return List.of();
    }

    @Override
    public void explainPeriod(LocalDate lastClose) {
        journal.line("The day before", "On " + lastClose + ": L(p) = " + text(level));
    }
}
