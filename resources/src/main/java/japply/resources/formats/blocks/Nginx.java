package japply.resources.formats.blocks;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.formats.Outline;
import japply.resources.formats.Quotes;
import japply.resources.formats.Request;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** nginx's configuration: {@code key words;} in nested blocks. */
public final class Nginx extends BraceFormat {
    private static final Set<String> MAIN_DIRECTIVES = Set.copyOf(words(
            "daemon debug_points env error_log include load_module lock_file master_process pcre_jit pid ssl_engine"
                    + " thread_pool timer_resolution user worker_cpu_affinity worker_priority worker_processes"
                    + " worker_rlimit_core worker_rlimit_nofile worker_shutdown_timeout working_directory"));
    private static final Set<String> MAIN_BLOCKS = Set.of("events", "http", "mail", "stream");

    /** The first word of each of these says which item the line is about. */
    private static final Set<String> LISTS = Set.copyOf(words(
            "add_header add_trailer env error_page fastcgi_param grpc_set_header load_module log_format proxy_set_header"
                    + " rewrite scgi_param set uwsgi_param"));

    private static final Set<String> ONE_WORD = Set.copyOf(
            words("alias auth_basic auth_basic_user_file include pid root ssl_certificate ssl_certificate_key"));

    @Override
    BraceReader reader(String all) {
        return new NginxReader(all);
    }

    @Override
    String written(Request request, String old) {
        String value = request.text().strip().replaceFirst("(?<!\\\\)\\s*;$", "");
        List<String> words = NginxReader.wordsOf(value);
        boolean ownQuotes = words != null && words.stream().anyMatch(BlockFormat::startsQuoted);
        if (words != null && words.equals(NginxReader.wordsOf(old.replace('\n', ' ')))) {
            return old;
        } else if (startsQuoted(value) && ownQuotes) {
            return value;
        } else if (Quotes.enclose(old) || (ONE_WORD.contains(request.key()) && (hasBlank(value) || value.isEmpty()))) {
            return quotedLike(old, value);
        } else if (words != null) {
            return value;
        } else if (hasBlank(value)) {
            throw new Failure(
                    "nginx would read a ';', '#', brace or quote in the value as syntax; put that word in quotes");
        }
        return quotedLike(old, value);
    }

    @Override
    boolean fitsTopLevel(String key, Text text, Outline outline) {
        List<String> outermost = outline.blocks().stream()
                .filter(block -> block.parent() == null)
                .map(Block::name)
                .toList();
        // Outside its server block, a site's directive would be refused, or would hold for every site.
        return outermost.stream().anyMatch(MAIN_BLOCKS::contains)
                ? MAIN_DIRECTIVES.contains(key)
                : !outermost.contains("server");
    }

    @Override
    public Text withNew(Text text, Outline outline, @Nullable Block block, Request request) {
        if (block == null && request.key().equals("load_module")) {
            // nginx refuses a module that is loaded after the first block.
            return text.insert(0, newLines(text, outline, null, request));
        }
        return super.withNew(text, outline, block, request);
    }

    @Override
    public boolean isList(Assignment assignment) {
        return LISTS.contains(assignment.key());
    }
}
