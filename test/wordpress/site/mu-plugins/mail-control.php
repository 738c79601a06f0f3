<?php
/** The calls of control.php that reach the whole site's events and mails. Only for a WordPress of a test's own. */

function test_own_options() {
	global $wpdb;
	$rows = $wpdb->get_results( "SELECT option_name, option_value FROM $wpdb->options WHERE option_name LIKE 'comment\_elements\_%'" );
	return array_map( 'maybe_unserialize', array_column( $rows, 'option_value', 'option_name' ) );
}

/** The plugin's scheduled events. */
function test_own_events() {
	$own = array();
	foreach ( _get_cron_array() as $hooks ) {
		foreach ( preg_grep( '/^comment_elements/', array_keys( $hooks ) ) as $hook ) {
			foreach ( $hooks[ $hook ] as $event ) {
				$own[] = array( 'hook' => $hook ) + $event;
			}
		}
	}
	return $own;
}

/** Installs a language in which the plugin has these `$words`. */
function test_add_language( $locale, $words ) {
	wp_mkdir_p( WP_LANG_DIR . '/plugins' );
	$catalogue = new MO();
	$catalogue->set_header( 'Content-Type', 'text/plain; charset=UTF-8' );
	foreach ( $words as $english => $translated ) {
		$catalogue->add_entry( array( 'singular' => $english, 'translations' => array( $translated ) ) );
	}
	$catalogue->export_to_file( WP_LANG_DIR . "/$locale.mo" );
	$catalogue->export_to_file( WP_LANG_DIR . "/plugins/comment-elements-$locale.mo" );
}

function test_mail_control( $call ) {
	switch ( $call['do'] ) {
		case 'forgetMails':
			array_map( 'delete_option', array_keys( test_own_options() ) );
			return _set_cron_array( array() );
		case 'events':
			return array_column( test_own_events(), 'hook' );
		case 'loseEvents':
			return _set_cron_array( array() );
		case 'makeEventsDue':
			// WordPress's own events are left out, and so is the lock of a run that is under way or has died.
			$due = array();
			foreach ( test_own_events() as $event ) {
				$due[ $event['hook'] ][ md5( serialize( $event['args'] ) ) ] = array_diff_key( $event, array( 'hook' => 0 ) );
			}
			delete_transient( 'doing_cron' );
			return _set_cron_array( $due ? array( time() - 1 => $due ) : array() );
		case 'passTime':
			foreach ( array_filter( test_own_options(), 'is_array' ) as $name => $value ) {
				foreach ( preg_grep( '/^since$|At$/', array_keys( array_filter( $value ) ) ) as $key ) {
					$value[ $key ] -= $call['seconds'];
				}
				wp_cache_delete( 'notoptions', 'options' );
				update_option( $name, $value, false );
			}
			return true;
		case 'ownOptions':
			return (object) test_own_options();
		case 'store':
			foreach ( $call['options'] ?? array() as $name => $value ) {
				update_option( $name, $value, false );
			}
			foreach ( $call['meta'] ?? array() as list( $id, $key, $value ) ) {
				add_comment_meta( $id, $key, $value );
			}
			foreach ( $call['events'] ?? array() as list( $hook, $id ) ) {
				wp_schedule_single_event( time(), $hook, array( $id ) );
			}
			return true;
		case 'commentMeta':
			return get_comment_meta( $call['id'], $call['key'] );
		case 'unspam':
			return wp_unspam_comment( $call['id'] );
		case 'addMember':
			test_add_language( $call['locale'], $call['words'] );
			return wp_insert_user( array( 'user_login' => $call['name'], 'user_pass' => 'password', 'user_email' => $call['email'], 'locale' => $call['locale'] ) );
		case 'health':
			$test = apply_filters( 'site_status_tests', array( 'direct' => array() ) )['direct']['comment_elements_mails'] ?? null;
			return $test ? call_user_func( $test['test'] ) : array( 'status' => 'untested' );
	}
}
