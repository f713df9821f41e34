package japply.resources.formats.ini;

import japply.catalog.Failure;
import japply.catalog.text.Text;
import japply.resources.formats.Assignment;
import japply.resources.formats.Block;
import japply.resources.text.KeyLine;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Samba: case and blanks in a key do not count, many keys have synonyms, and all after "=" is the value. */
final class SambaConf extends Backslashed {
    /** As {@code testparm --show-all-parameters} lists them. */
    private static final Map<String, String> SYNONYMS = pairs("""
            allowhosts=hostsallow binddnsdirectory=binddnsdir browsable=browseable casesignames=casesensitive
            createmode=createmask debuglevel=loglevel debugtimestamp=timestamplogs default=defaultservice
            denyhosts=hostsdeny directory=path directorymode=directorymask exec=preexec group=forcegroup
            ldappasswordsync=ldappasswdsync lockdir=lockdirectory maxprotocol=servermaxprotocol
            minprotocol=serverminprotocol onlyguest=guestonly preferedmaster=preferredmaster
            preload=autoservices printcap=printcapname printer=printername printok=printable
            privatedirectory=privatedir protocol=servermaxprotocol public=guestok root=rootdirectory
            rootdir=rootdirectory smbencrypt=serversmbencrypt socketaddress=nbtclientsocketaddress
            unixextensions=smb1unixextensions vfsobject=vfsobjects winbindgid=idmapgid winbinduid=idmapuid
            writeable=writable writeok=writable""");
    /** Keys that set the same switch the other way round. */
    private static final Map<String, String> OPPOSITES =
            pairs("writable=readonly readonly=writable enablespoolss=disablespoolss disablespoolss=enablespoolss");

    private static final Spellings KEYS = new Spellings(key -> {
        String plain = key.replace(" ", "").replace("\t", "").toLowerCase(Locale.ROOT);
        return SYNONYMS.getOrDefault(plain, plain);
    });

    private static Map<String, String> pairs(String words) {
        return Arrays.stream(words.split("\\s+"))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    }

    @Override
    List<KeyLine> candidates(Text text, String key) {
        return KEYS.find(text, key);
    }

    @Override
    public boolean sameKey(String one, String other) {
        return KEYS.same(one, other);
    }

    @Override
    public boolean isNamed(Block block, String name) {
        return block.name().equalsIgnoreCase(name);
    }

    @Override
    boolean goesOn(String line) {
        return line.endsWith("\\");
    }

    @Override
    String spell(String value, String key, String old) {
        checkLine(value);
        return unquoted(value);
    }

    @Override
    public void checkEffect(Text text, Assignment line) {
        String opposite = OPPOSITES.get(KEYS.reduce().apply(line.key()));
        Block section = line.block();
        if (opposite != null && section != null) {
            IniText file = view(text);
            for (Assignment other : file.find(opposite, file.bodies(section.name()))) {
                if (other.live() && other.from() > line.from()) {
                    throw new Failure(other.key() + " in line " + (other.from() + 1) + " overrides " + line.key()
                            + "; set or remove that key");
                }
            }
        }
    }

    @Override
    public boolean lastWins(Assignment assignment) {
        return !sameKey(assignment.key(), "include");
    }

    @Override
    public boolean mergesBlocks() {
        return true;
    }

    @Override
    boolean readsWithoutSections() {
        return true;
    }
}
