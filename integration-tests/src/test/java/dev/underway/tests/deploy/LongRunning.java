package dev.underway.tests.deploy;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** A test that takes minutes, and runs only with {@code -Dunderway.long=true}. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("long")
@EnabledIfSystemProperty(named = "underway.long", matches = "true")
@interface LongRunning {}
