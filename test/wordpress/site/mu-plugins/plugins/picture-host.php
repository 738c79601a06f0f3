<?php
/** Plays hosts and plugins that matter to pictures, as the settings ask. It also fires the cron hook in `?test-fire`. */

add_filter(
	'wp_image_editors',
	function ( $editors ) {
		if ( 'withoutWebp' !== test_setting( 'editor' ) ) {
			return 'none' === test_setting( 'editor' ) ? array() : $editors;
		}
		$editor = new class( '' ) extends WP_Image_Editor_GD {
			public static function supports_mime_type( $type ) {
				return 'image/webp' !== $type;
			}
		};
		return array( get_class( $editor ) );
	}
);
$GLOBALS['test_ballast'] = str_repeat( ' ', test_setting( 'usedMemory' ) ?? 0 );
if ( test_setting( 'heldPictures' ) ) {
	add_filter( 'comment_elements_held_pictures', fn() => test_setting( 'heldPictures' ) );
}
if ( test_setting( 'noUploads' ) ) {
	add_filter( 'upload_dir', fn( $uploads ) => array( 'basedir' => ABSPATH . 'index.php/uploads' ) + $uploads );
}

// Each decoding asks the test for `/decode`.
if ( test_setting( 'watchDecoding' ) ) {
	add_filter( 'wp_image_maybe_exif_rotate', fn() => wp_remote_get( home_url( '/decode' ), array( 'timeout' => 60 ) ) );
}

// Ends the request at the hook or the query `diesAt`. If it `isKilled`, no shutdown hook runs.
function test_die() {
	if ( test_setting( 'isKilled' ) ) {
		remove_all_actions( 'shutdown' );
	}
	remove_all_filters( 'query' );
	exit;
}
if ( test_setting( 'diesAt' ) && $_FILES ) {
	add_filter( test_setting( 'diesAt' ), 'test_die' );
	add_filter( 'query', fn( $query ) => str_contains( $query, test_setting( 'diesAt' ) ) ? test_die() : $query );
}

add_filter(
	'pre_wp_mail',
	function ( $sent, $mail ) {
		add_post_meta( $GLOBALS['test_mailing_post'] ?? 0, 'test_mail_text', $mail['message'] );
		return $sent;
	},
	10,
	2
);

add_action(
	'wp_loaded',
	function () {
		if ( isset( $_GET['test-fire'] ) ) {
			require_once ABSPATH . 'wp-admin/includes/admin.php';
			do_action( $_GET['test-fire'] );
			exit;
		}
	}
);
add_action( 'test_picture_health', fn() => wp_send_json( apply_filters( 'site_status_tests', array() )['direct']['comment_elements_pictures']['test']() ) );
add_action( 'test_delete_post', fn() => wp_delete_post( $_GET['post'], true ) );
add_action(
	'test_erase',
	function () {
		foreach ( apply_filters( 'wp_privacy_personal_data_erasers', array() ) as $eraser ) {
			for ( $page = 1; ! $eraser['callback']( $_GET['email'], $page )['done']; $page++ );
		}
	}
);
