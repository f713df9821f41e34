package japply.dsl.compile;

import groovyjarjarantlr4.v4.runtime.CharStream;
import groovyjarjarantlr4.v4.runtime.LexerNoViableAltException;
import groovyjarjarantlr4.v4.runtime.Parser;
import groovyjarjarantlr4.v4.runtime.RecognitionException;
import java.lang.reflect.Field;
import org.apache.groovy.parser.antlr4.Antlr4ParserPlugin;
import org.apache.groovy.parser.antlr4.AstBuilder;
import org.apache.groovy.parser.antlr4.internal.DescriptiveErrorStrategy;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.control.ParserPlugin;
import org.codehaus.groovy.control.ParserPluginFactory;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.Reduction;

/** Groovy's parser, without the line that it prints on {@code System.err} for a character that it cannot read. */
final class QuietParser extends ParserPluginFactory {
    @Override
    public ParserPlugin createParserPlugin() {
        return new Antlr4ParserPlugin() {
            @Override
            public ModuleNode buildAST(SourceUnit unit, ClassLoader loader, Reduction unused) {
                AstBuilder builder = new AstBuilder(unit, false, false);
                Parser parser = parserOf(builder);
                parser.setErrorHandler(
                        new QuietErrors(parser.getInputStream().getTokenSource().getInputStream()));
                return builder.buildAST();
            }
        };
    }

    /** Groovy offers no other way to the parser's error handler. */
    private static Parser parserOf(AstBuilder builder) {
        try {
            Field field = AstBuilder.class.getDeclaredField("parser");
            field.setAccessible(true);
            return (Parser) field.get(builder);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this version of Groovy keeps its parser elsewhere", e);
        }
    }

    private static final class QuietErrors extends DescriptiveErrorStrategy {
        QuietErrors(CharStream text) {
            super(text);
        }

        @Override
        public void reportError(Parser parser, RecognitionException error) {
            if (!(error instanceof LexerNoViableAltException)) {
                super.reportError(parser, error);
            } else if (!inErrorRecoveryMode(parser)) {
                beginErrorCondition(parser);
                notifyErrorListeners(parser, error.getMessage(), error);
            }
        }
    }
}
