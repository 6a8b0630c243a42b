package dev.sluice.operations.template.thymeleaf;

import java.lang.reflect.Member;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import ognl.ClassResolver;
import ognl.MemberAccess;
import ognl.OgnlContext;
import org.jspecify.annotations.Nullable;
import org.thymeleaf.engine.IterationStatusVar;
import org.thymeleaf.exceptions.TemplateProcessingException;
import org.thymeleaf.expression.Strings;

/** What an expression may call: Thymeleaf's utilities, a loop's counters, and what reads a list or a map. */
final class Access implements MemberAccess, ClassResolver {
    static final Access ONLY_DATA = new Access();

    private static final Set<String> READERS =
            Set.of("size", "isEmpty", "get", "contains", "containsKey", "getKey", "getValue");

    private Access() {}

    @Override
    public boolean isAccessible(OgnlContext context, Object target, Member member, String property) {
        Class<?> owner = member.getDeclaringClass();
        boolean data = target instanceof Collection || target instanceof Map || target instanceof Map.Entry;
        if (owner == IterationStatusVar.class
                || owner.getPackageName().equals(Strings.class.getPackageName())
                || (data && READERS.contains(member.getName()))) {
            return true;
        }
        throw new TemplateProcessingException(
                "A template cannot call the Java method " + member.getName() + ". Use a utility, such as #strings.");
    }

    @Override
    public @Nullable Object setup(OgnlContext context, Object target, Member member, String property) {
        return null;
    }

    @Override
    public void restore(OgnlContext context, Object target, Member member, String property, Object state) {
        // Nothing was opened up.
    }

    @Override
    public <T> Class<T> classForName(String name, OgnlContext context) {
        throw new TemplateProcessingException("A template cannot name the Java class " + name + ".");
    }
}
