package org.indexwerk.cli;

import java.util.ArrayList;
import java.util.List;
import org.indexwerk.cli.actions.ActionsCommand;
import org.indexwerk.cli.audit.AuditCommand;
import org.indexwerk.cli.calc.CalcCommand;
import org.indexwerk.cli.collector.CollectorCommand;
import org.indexwerk.cli.committee.CommitteeCommand;
import org.indexwerk.cli.compare.CompareCommand;
import org.indexwerk.cli.confirm.ConfirmCommand;
import org.indexwerk.cli.corrections.CorrectionCommand;
import org.indexwerk.cli.explain.ExplainCommand;
import org.indexwerk.cli.export.ExportCommand;
import org.indexwerk.cli.export.ReproduceCommand;
import org.indexwerk.cli.feed.LoadCommand;
import org.indexwerk.cli.feed.ReplayCommand;
import org.indexwerk.cli.init.InitCommand;
import org.indexwerk.cli.inspect.InspectCommand;
import org.indexwerk.cli.notify.NotifyCommand;
import org.indexwerk.cli.published.AnnouncementsCommand;
import org.indexwerk.cli.published.LevelsCommand;
import org.indexwerk.cli.published.MethodologyReviewCommand;
import org.indexwerk.cli.sweep.SweepCommand;
import org.indexwerk.cli.up.BackupCommand;
import org.indexwerk.cli.up.DemoCommand;
import org.indexwerk.cli.up.DeskCommand;
import org.indexwerk.cli.up.RestoreCommand;
import org.indexwerk.cli.up.StatusCommand;
import org.indexwerk.cli.up.UpCommand;
import org.indexwerk.cli.up.UserCommand;
import org.indexwerk.cli.upcoming.UpcomingCommand;
import org.indexwerk.cli.vendor.VendorCommand;
import org.indexwerk.cli.vendor.VisibilityCommand;
import picocli.CommandLine.Command;

/** The list of commands. */
final class Commands {
    private Commands() {}

    /** In the order of the help. */
    private static List<Class<?>> all() {
        List<Class<?>> commands = new ArrayList<>();
        // On a book
        commands.add(InitCommand.class);
        commands.add(CalcCommand.class);
        commands.add(SweepCommand.class);
        commands.add(ConfirmCommand.class);
        commands.add(ExplainCommand.class);
        commands.add(CompareCommand.class);
        commands.add(UpcomingCommand.class);

        // On a single file
        commands.add(InspectCommand.class);

        // Running the platform
        commands.add(DemoCommand.class);
        commands.add(UpCommand.class);
        commands.add(StatusCommand.class);
        commands.add(DeskCommand.class);
        commands.add(NotifyCommand.class);
        commands.add(UserCommand.class);
        commands.add(BackupCommand.class);
        commands.add(RestoreCommand.class);

        // Feeding the platform
        commands.add(LoadCommand.class);
        commands.add(CollectorCommand.class);
        commands.add(ReplayCommand.class);
        commands.add(ActionsCommand.class);

        // Changing what was accepted
        commands.add(CorrectionCommand.class);
        commands.add(CommitteeCommand.class);

        // Accounting for levels
        commands.add(LevelsCommand.class);
        commands.add(AnnouncementsCommand.class);
        commands.add(MethodologyReviewCommand.class);
        commands.add(ExportCommand.class);
        commands.add(ReproduceCommand.class);
        commands.add(AuditCommand.class);

        // Who gets the levels
        commands.add(VisibilityCommand.class);
        commands.add(VendorCommand.class);

        return commands;
    }

    /** Only the command of that name, if there is one: building the others' options would slow every start. */
    static List<Class<?>> neededFor(String name) {
        List<Class<?>> commands = all();
        for (Class<?> command : commands) {
            if (command.getAnnotation(Command.class).name().equals(name)) {
                return List.of(command);
            }
        }
        return commands;
    }
}
