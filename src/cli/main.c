/* graphspread-cli, the batch program. */
#include "cli/commands.h"
#include "cli/report.h"
#include "core/error.h"
#include "startup/locale.h"
#include "startup/malloc-tuning.h"
#include "startup/openmp.h"
#include "startup/out-of-memory.h"

#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>

enum {
    STATUS_SUCCESS,
    STATUS_FAILURE,
    STATUS_USAGE
};

static gboolean print(char *text, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new_take(text, strlen(text));
    return spread_output_write("-", bytes, error);
}

static gboolean run_command(SpreadCommand command, char **arguments, GError **error)
{
    g_auto(SpreadCliOptions) options = {0};
    g_auto(SpreadExecution) execution = {0};
    if (!spread_cli_options_parse(&options, command, arguments, error) ||
        !spread_execute(&execution, &options, error))
        return FALSE;
    if (command == SPREAD_COMMAND_INFO)
        return print(spread_report_info(execution.graph), error);
    if (!options.stats)
        return TRUE;

    g_autofree char *stats = spread_report_stats(&execution);
    if (options.stats_on_stderr) {
        fputs(stats, stderr);
        return TRUE;
    }
    return print(g_steal_pointer(&stats), error);
}

static gboolean run(char **arguments, GError **error)
{
    const char *word = arguments[0];
    if (!word)
        return spread_fail(error, SPREAD_ERROR_USAGE,
                           _("Name a command: info, draw, compare or order"));
    if (g_str_equal(word, "--help") || g_str_equal(word, "-h") || g_str_equal(word, "help"))
        return print(spread_help_commands(), error);
    if (g_str_equal(word, "--version") || g_strcmp0(arguments[1], "--version") == 0)
        return print(g_strdup("graphspread-cli " PACKAGE_VERSION "\n"), error);
    for (int command = 0; command < SPREAD_N_COMMANDS; command++) {
        if (!g_str_equal(word, spread_commands[command].name))
            continue;
        g_autofree char *program = g_strconcat("graphspread-cli ", word, NULL);
        g_set_prgname(program);
        return run_command(command, arguments + 1, error);
    }
    return spread_fail(error, SPREAD_ERROR_USAGE,
                       _("There is no command “%s”; choose from info, draw, compare, order"), word);
}

int main(int argc, char **argv)
{
    /* On an idle machine the restart would only add to a short run. */
    if (spread_machine_is_busy())
        spread_openmp_limit_spinning(argv);
    spread_malloc_tune();
    spread_locale_init();
    spread_out_of_memory_init(SPREAD_EXIT_ON_ANY_FAILURE);
    /* A file-size limit is then an error that can be reported, like a full disk. */
    signal(SIGXFSZ, SIG_IGN);

    g_autoptr(GError) error = NULL;
    if (run(argv + MIN(argc, 1), &error))
        return STATUS_SUCCESS;
    fprintf(stderr, "%s\n", error->message);
    if (!g_error_matches(error, SPREAD_ERROR, SPREAD_ERROR_USAGE))
        return STATUS_FAILURE;
    fprintf(stderr, _("See “%s --help”.\n"), g_get_prgname() ? g_get_prgname() : "graphspread-cli");
    return STATUS_USAGE;
}
