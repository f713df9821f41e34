package japply.resources.sshd;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What sshd does with one keyword. The facts are those of OpenSSH's {@code servconf.c}.
 *
 * @param name in lower case
 */
public record Keyword(String name) {
    private static final List<List<String>> SYNONYMS = List.of(
            List.of("kbdinteractiveauthentication", "challengeresponseauthentication", "skeyauthentication"),
            List.of("pubkeyacceptedalgorithms", "pubkeyacceptedkeytypes"),
            List.of("hostbasedacceptedalgorithms", "hostbasedacceptedkeytypes"),
            List.of("pubkeyauthentication", "dsaauthentication"),
            List.of("hostkey", "hostdsakey"),
            List.of("tcpkeepalive", "keepalive"));

    private static final Set<String> A_LINE_EACH =
            names("port listenaddress hostkey hostcertificate include subsystem");
    private static final Set<String> ADDING_UP = names("acceptenv allowusers denyusers allowgroups denygroups");
    private static final Set<String> OTHER_WORD_LISTS = names(
            "authorizedkeysfile setenv permitopen permitlisten authenticationmethods channeltimeout pubkeyauthoptions");

    /** The lists whose items may have a blank in them. */
    private static final Set<String> FREE_ITEMS =
            names("allowusers denyusers allowgroups denygroups authorizedkeysfile setenv");

    private static final Set<String> ONE_PATH = names("""
            banner chrootdirectory hostkey hostcertificate hostkeyagent pidfile modulifile authorizedprincipalsfile
            revokedkeys trustedusercakeys xauthlocation securitykeyprovider sshdsessionpath sshdauthpath""");
    private static final Set<String> RAW =
            names("forcecommand authorizedkeyscommand authorizedprincipalscommand versionaddendum");
    private static final Set<String> LAST_MAY_WIN =
            names("ipqos maxstartups streamlocalbindmask fingerprinthash persourcemaxstartups persourcenetblocksize");
    private static final Set<String> NOT_IN_MATCH = names("""
            addressfamily ciphers compression debianbanner dsaauthentication fingerprinthash gssapicleanupcredentials
            gssapikexalgorithms gssapikeyexchange gssapistorecredentialsonrekey gssapistrictacceptorcheck hostcertificate
            hostdsakey hostkey hostkeyagent hostkeyalgorithms ignoreuserknownhosts keepalive kerberosgetafstoken
            kerberosorlocalpasswd kerberosticketcleanup kexalgorithms keyregenerationinterval listenaddress logingracetime
            macs maxstartups modulifile permituserenvironment persourcemaxstartups persourcenetblocksize persourcepenalties
            persourcepenaltyexemptlist pidfile port printlastlog printmotd protocol securitykeyprovider serverkeybits
            sshdauthpath sshdsessionpath strictmodes syslogfacility tcpkeepalive usedns uselogin usepam
            useprivilegeseparation versionaddendum xauthlocation""");
    private static final Pattern WITH_COMMAS =
            Pattern.compile("ciphers|macs|.*algorithms|.*keytypes|logverbose|persourcepenaltyexemptlist");

    public static Keyword of(String key) {
        return new Keyword(key.toLowerCase(Locale.ROOT));
    }

    private static Set<String> names(String words) {
        return Set.of(words.split("\\s+", -1));
    }

    /** All the names that sshd takes for this keyword. */
    public List<String> spellings() {
        return SYNONYMS.stream()
                .filter(names -> names.contains(name))
                .findFirst()
                .orElse(List.of(name));
    }

    boolean takesALineEach() {
        return A_LINE_EACH.contains(spellings().get(0));
    }

    /** Whether sshd uses all the lines of the keyword, and not just one. */
    boolean addsUp() {
        return takesALineEach() || ADDING_UP.contains(name);
    }

    /** For these, some versions of sshd use the last line and not the first. */
    boolean lastMayWin() {
        return LAST_MAY_WIN.contains(name);
    }

    /** Whether the value is the rest of the line as it stands, with its quotes, blanks and any {@code #}. */
    public boolean isRaw() {
        return RAW.contains(name);
    }

    public boolean isAllowedInMatch() {
        return !NOT_IN_MATCH.contains(name);
    }

    public boolean isSubsystem() {
        return name.equals("subsystem");
    }

    boolean takesCommas() {
        return WITH_COMMAS.matcher(name).matches();
    }

    boolean isList() {
        return addsUp() || takesCommas() || OTHER_WORD_LISTS.contains(name);
    }

    /** The values of the lines that say this. A single text is taken as sshd would read it, unless it is a path. */
    List<String> lineValues(List<String> given, boolean isList) {
        boolean oneWordEach =
                ONE_PATH.contains(name) || (isList && (FREE_ITEMS.contains(name) || name.equals("include")));
        List<String> written =
                oneWordEach ? given.stream().map(Arguments::asOneWord).toList() : given;
        return takesALineEach() || written.isEmpty()
                ? written
                : List.of(String.join(takesCommas() ? "," : " ", written));
    }

    /** What a line's value means: two values that sshd reads alike have the same items. */
    List<String> items(String value) {
        if (isRaw()) {
            return List.of(value.strip());
        }
        List<String> words = Arguments.of(value);
        if (takesALineEach() && !name.equals("include")) {
            return List.of(words.stream().map(Arguments::written).collect(Collectors.joining(" ")));
        }
        return takesCommas() ? List.of(String.join(",", words).split(",", -1)) : words;
    }

    List<String> items(List<String> values) {
        return values.stream().flatMap(value -> items(value).stream()).toList();
    }

    /** The opposite of {@link #items}. */
    List<String> lineValuesOf(List<String> items) {
        boolean areWords = name.equals("include") || (!takesALineEach() && !takesCommas());
        return lineValues(areWords ? items.stream().map(Arguments::written).toList() : items, false);
    }
}
