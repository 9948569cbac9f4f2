package io.github.txweave.internal.boot;

import io.github.txweave.internal.context.Registrar;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Import;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/** Needs no place in the auto-configuration order: the installer looks at the context once it is fully defined. */
@AutoConfiguration
@ConditionalOnClass(TransactionInterceptor.class)
@Import(Registrar.class)
public final class TxWeaveAutoConfiguration {}
