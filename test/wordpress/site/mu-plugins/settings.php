<?php
/** Applies the settings that a test's proxy sends with each request, so that tests can share one site. */

function test_setting( $name ) {
	static $settings;
	// A site that is reached without a proxy has them in a file.
	$file       = ABSPATH . 'test-settings.json';
	$settings ??= json_decode( rawurldecode( $_SERVER['HTTP_X_TEST_SETTINGS'] ?? ( is_file( $file ) ? file_get_contents( $file ) : '{}' ) ), true );
	return $settings[ $name ] ?? null;
}

$test_options = test_setting( 'options' ) ?? array();
if ( test_setting( 'theme' ) ) {
	$test_options['template'] = $test_options['stylesheet'] = test_setting( 'theme' );
}
if ( test_setting( 'ourPlugin' ) ) {
	$test_options['active_plugins'] = array( 'comment-elements/comment-elements.php' );
}
if ( '' === ( $test_options['permalink_structure'] ?? null ) ) {
	$test_options['rewrite_rules'] = '';
	add_filter( 'pre_update_option_rewrite_rules', fn( $new, $old ) => $old, 10, 2 );
}
foreach ( $test_options as $test_name => $test_value ) {
	add_filter( "pre_option_$test_name", fn() => $test_value );
}

remove_action( 'admin_init', '_maybe_update_core' );
add_filter( 'admin_email_check_interval', '__return_zero' );
if ( test_setting( 'attributes' ) ) {
	add_filter( 'comment_elements_attributes', fn( $attributes ) => test_setting( 'attributes' ) + $attributes );
}
// Lists of recent and neighbouring posts would show what other tests are doing.
add_filter( 'sidebars_widgets', fn( $sidebars ) => array_map( fn( $widgets ) => is_array( $widgets ) ? array() : $widgets, $sidebars ) );
add_filter( 'get_previous_post_where', fn() => 'WHERE 0' );
add_filter( 'get_next_post_where', fn() => 'WHERE 0' );
add_filter( 'query_loop_block_query_vars', fn( $query ) => array( 'post__in' => array( 1 ) ) + $query );

add_action( 'wp_insert_comment', fn( $id, $comment ) => $GLOBALS['test_mailing_post'] = $comment->comment_post_ID, 10, 2 );
add_filter(
	'pre_wp_mail',
	function ( $sent, $mail ) {
		add_post_meta( $GLOBALS['test_mailing_post'] ?? 0, 'test_mail', implode( ' ', (array) $mail['to'] ) . ' ' . $mail['subject'] );
		return true;
	},
	10,
	2
);
add_filter(
	'pre_http_request',
	fn( $answer, $args, $url ) => test_setting( 'reachesItself' ) && str_starts_with( $url, home_url( '/' ) ) ? $answer : new WP_Error( 'offline', 'Tests make no requests.' ),
	10,
	3
);
// Tests share one address, so there is no limit unless one asks for it.
if ( ! test_setting( 'rateLimit' ) ) {
	add_filter( 'comment_elements_rate_limit', '__return_zero' );
}
add_filter( 'get_avatar_url', fn() => includes_url( 'images/blank.gif' ) );
add_filter( 'wp_resource_hints', '__return_empty_array' );
add_filter( 'style_loader_src', fn( $src ) => str_contains( $src, 'fonts.g' ) ? false : $src );
remove_action( 'wp_head', 'print_emoji_detection_script', 7 );
if ( test_setting( 'locale' ) ) {
	add_filter( 'locale', fn() => test_setting( 'locale' ) );
}
if ( ! test_setting( 'flood' ) ) {
	add_filter( 'comment_flood_filter', '__return_false', 99 );
}
if ( test_setting( 'guestRest' ) ) {
	add_filter( 'rest_allow_anonymous_comments', '__return_true' );
}
if ( test_setting( 'listArgs' ) ) {
	add_filter( 'wp_list_comments_args', fn( $args ) => test_setting( 'listArgs' ) + $args );
}
if ( false === test_setting( 'commentReply' ) ) {
	add_filter( 'script_loader_tag', fn( $tag, $handle ) => 'comment-reply' === $handle ? '' : $tag, 10, 2 );
}
add_action( 'wp_head', fn() => print( test_setting( 'head' ) ?? ( test_setting( 'ourPlugin' ) ? '' : '<script type="module" src="/js/auto.js"></script>' ) ) );
add_action( 'wp_footer', fn() => print( test_setting( 'footer' ) ?? '' ), 999 );
foreach ( test_setting( 'plugins' ) ?? array() as $test_plugin ) {
	require __DIR__ . '/plugins/' . basename( $test_plugin ) . '.php';
}
