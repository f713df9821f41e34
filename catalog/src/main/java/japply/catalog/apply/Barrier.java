package japply.catalog.apply;

import japply.catalog.files.StagedNode;

/** The pending work that a look may have to wait for. */
interface Barrier {
    /** Is told of each file that is read. Returns whether another resource's edit of it is still unwritten. */
    boolean isInTheWayOf(Turn reader, StagedNode file);

    boolean isInTheWayOfAccounts();

    boolean isInTheWayOfOutside();

    /** Whether an edit of any file but the turn's own is still unwritten. */
    boolean isInTheWayOfCode(Turn turn);

    void clearTheWay(Turn turn, boolean ownFileToo);
}
